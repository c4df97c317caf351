# rug builds GMP and MPFR from source, which needs a C compiler and m4.
BIN = target/release

.PHONY: example build test test-sage test-wheel wheel install certificates bench

example: build
	$(BIN)/solve "x^2 + 7 = 2^n" --emit-cert
	$(BIN)/verify cert.ron

# gp finds large generators for `solve`. `verify` never needs it.
build:
	scripts/setup cc m4
	-scripts/setup gp
	cargo build --locked --release --bin solve --bin verify

test:
	scripts/setup cc m4 gp parallel python3-venv
	cargo test --locked --workspace
	scripts/python test

# These two take minutes. The first installs SageMath as passagemath, unless SAGE_PYTHON names a Python that has it.
test-sage:
	scripts/setup cc m4 gp python3-venv
	scripts/python test-sage

test-wheel: wheel
	scripts/setup gp
	scripts/python test-wheel

wheel:
	scripts/setup cc m4 python3-venv
	scripts/python wheel

# Without the default feature, GMP and MPFR run their self-tests when they are built.
install:
	scripts/setup cc m4
	-scripts/setup gp
	cargo install --locked --no-default-features --path verifier
	cargo install --locked --no-default-features --path solver

certificates: build
	$(BIN)/solve --batch certificates/problems.txt --out-dir certificates --force

bench: build
	scripts/setup gp
	cargo run --locked --release --bin bench -- $(ARGS)
