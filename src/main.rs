//! The `anchor-atlas` program.

fn main() -> std::process::ExitCode {
    #[cfg(windows)]
    close_own_console();
    anchor_atlas::run()
}

/// Closes the console that Windows makes for a program that is double-clicked. One that is shared with a shell stays.
///
/// The program is built for the console all the same, since a shell would not otherwise wait for a subcommand.
#[cfg(windows)]
fn close_own_console() {
    use windows_sys::Win32::System::Console::{FreeConsole, GetConsoleProcessList};

    // A double click passes no argument, or the one file that is to be opened.
    let arguments: Vec<std::path::PathBuf> = std::env::args_os().skip(1).map(Into::into).collect();
    let opens_window = arguments.len() <= 1 && arguments.iter().all(|argument| argument.is_file());
    let mut process = 0;
    // SAFETY: The list has room for the one id that is asked for, and nothing has used the console yet.
    unsafe {
        if opens_window && GetConsoleProcessList(&raw mut process, 1) == 1 {
            FreeConsole();
        }
    }
}
