// Big integers are allocated and freed in every inner loop, where mimalloc beats the system's allocator.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    prsheet::main()
}
