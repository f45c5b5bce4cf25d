fn main() -> std::process::ExitCode {
    proofmark::run(std::env::args_os())
}
