//! The solver and the verifier together, through their libraries and their binaries.

mod archive;
mod batch;
mod command_line;
mod curves;
mod exponential;
mod input;
mod manual;
mod published;
mod quartic;
mod report;
mod run;
mod systems;
