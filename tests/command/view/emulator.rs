//! Runs the command on a pseudo-terminal, whose output the emulator vt100 shows.

use std::fs::File;
use std::io::{Read, Write};
use std::process::{Child, Command};
use std::sync::mpsc::{Receiver, channel};
use std::thread;
use std::time::Duration;

use rustix_openpty::rustix::termios::Winsize;
use vt100::{Callbacks, Cell, Parser, Screen};

pub(super) const ROWS: u16 = 8;
pub(super) const COLUMNS: u16 = 30;
/// Only a test that fails waits so long.
const PATIENCE: Duration = Duration::from_secs(60);

pub(super) struct Terminal {
    child: Child,
    output: Receiver<Vec<u8>>,
    emulator: Parser<Links>,
}

/// The cursor's column at the start and at the end of each link, with its address or with none.
#[derive(Default)]
struct Links(Vec<(u16, String)>);

impl Callbacks for Links {
    fn unhandled_osc(&mut self, screen: &mut Screen, parameters: &[&[u8]]) {
        let [b"8", b"", address] = parameters else { panic!("{parameters:?}") };
        self.0.push((screen.cursor_position().1, String::from_utf8(address.to_vec()).unwrap()));
    }
}

impl Terminal {
    pub(super) fn run(mut command: Command) -> Self {
        let size = Winsize { ws_row: ROWS, ws_col: COLUMNS, ws_xpixel: 0, ws_ypixel: 0 };
        let terminal = rustix_openpty::openpty(None, Some(&size)).unwrap();
        let child = command.stdout(terminal.user).spawn().unwrap();
        let (mut controller, (sender, output)) = (File::from(terminal.controller), channel());
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = controller.read(&mut buffer) {
                _ = sender.send(buffer[..length].to_vec());
            }
        });
        let [rows, columns] = [ROWS, COLUMNS].map(|count| count.try_into().unwrap());
        let emulator = Parser::new_with_callbacks(rows, columns, 10_000, Links::default());
        Self { child, output, emulator }
    }

    /// Writes `text` to the command, and waits until the screen `shows` that and nothing else.
    #[track_caller]
    pub(super) fn feed(&mut self, text: impl AsRef<[u8]>, shows: &str) {
        self.child.stdin.as_mut().unwrap().write_all(text.as_ref()).unwrap();
        while self.screen().contents().trim_end() != shows {
            let Ok(bytes) = self.output.recv_timeout(PATIENCE) else {
                panic!("the screen shows {:?}", self.screen().contents())
            };
            self.emulator.process(&bytes);
        }
    }

    /// Ends the input, and waits for the command to succeed.
    pub(super) fn ended(mut self) -> Self {
        drop(self.child.stdin.take());
        self.output.iter().for_each(|bytes| self.emulator.process(&bytes));
        assert!(self.child.wait().unwrap().success());
        self
    }

    pub(super) fn screen(&self) -> &Screen {
        self.emulator.screen()
    }

    pub(super) fn links(&self) -> Vec<(u16, &str)> {
        self.emulator.callbacks().0.iter().map(|(column, address)| (*column, &**address)).collect()
    }

    /// The cells of the rows that have scrolled away, and then of those on the screen.
    pub(super) fn history(&self) -> Vec<Cell> {
        let (mut screen, mut cells) = (self.screen().clone(), Vec::new());
        let scrolled = (1..=screen.scrollback_len()).rev().map(|back| (back, 0));
        for (back, row) in scrolled.chain((0..ROWS).map(|row| (0, row))) {
            screen.set_scrollback(back);
            cells.extend((0..COLUMNS).map(|column| screen.cell(row, column).unwrap().clone()));
        }
        cells
    }
}
