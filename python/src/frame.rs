//! A message between the user's interpreter and a worker.

use serde_json::Value;
use std::io::{self, Read, Write};

/// On the wire, the two lengths come first, in 8 bytes each with the lowest first.
pub struct Frame {
    /// A JSON object.
    pub head: Vec<u8>,
    /// Empty if there is none.
    pub certificate: Vec<u8>,
}

impl Frame {
    pub fn of(head: &Value) -> Frame {
        Frame { head: head.to_string().into(), certificate: vec![] }
    }

    pub fn read(source: &mut impl Read) -> io::Result<Frame> {
        let mut lengths = [[0; 8]; 2];
        source.read_exact(lengths.as_flattened_mut())?;
        let [mut head, mut certificate] = lengths.map(|length| vec![0; u64::from_le_bytes(length) as usize]);
        source.read_exact(&mut head)?;
        source.read_exact(&mut certificate)?;
        Ok(Frame { head, certificate })
    }

    pub fn send(&self, mut sink: impl Write) -> io::Result<()> {
        let lengths = [&self.head, &self.certificate].map(|part| (part.len() as u64).to_le_bytes());
        sink.write_all(&[lengths.as_flattened(), &self.head, &self.certificate].concat())
    }
}
