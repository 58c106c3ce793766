//! The commands that describe the program.

use std::io;

use crate::arguments::{Command, program};

/// The output of `command`, if it is one of them.
pub fn of(command: &Command) -> Option<io::Result<Vec<u8>>> {
    let mut out = Vec::new();
    match command {
        Command::Completions { shell } => {
            clap_complete::generate(*shell, &mut program(), "henselian", &mut out)
        }
        Command::Man => return Some(manual_page(&mut out).map(|()| out)),
        _ => return None,
    }
    Some(Ok(out))
}

/// One page, with a section for each command.
fn manual_page(out: &mut Vec<u8>) -> io::Result<()> {
    clap_mangen::Man::new(program()).render(out)?;
    for command in program().get_subcommands() {
        let (mut section, page) = (Vec::new(), clap_mangen::Man::new(command.clone()));
        page.render_options_section(&mut section)?;
        let heading = format!(".SH \"henselian {}\"", command.get_name());
        out.extend(String::from_utf8_lossy(&section).replace(".SH OPTIONS", &heading).bytes());
    }
    Ok(())
}
