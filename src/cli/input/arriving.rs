//! Reads a pipe while it is being written.

use std::fs::File;
use std::io::{self, Read, Write};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::{self, JoinHandle};
use std::time::Instant;

use encoding_rs::{Decoder, DecoderResult, UTF_8};

use super::{Input, is_standard, name_of};
use crate::ProjectError;
use crate::cli::message::{Failure, Fallible};
use crate::project::files::encoding::decode;

/// A thread of its own reads, so that all that came while the caller was busy is there at once.
pub(crate) struct Arriving<'i> {
    input: &'i Input,
    reader: JoinHandle<io::Result<u64>>,
    pieces: Receiver<Vec<u8>>,
    /// All that has been received.
    bytes: Vec<u8>,
    /// `None` after bytes that are not valid.
    decoder: Option<Decoder>,
}

struct Forward(Sender<Vec<u8>>);

impl Write for Forward {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.send(bytes.to_vec()).map(|()| bytes.len()).map_err(io::Error::other)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl<'i> Arriving<'i> {
    pub(crate) fn open(input: &'i Input) -> Fallible<Self> {
        let (path, most) = (input.path.clone(), input.reading().max_size() as u64 + 1);
        let (sender, pieces) = channel();
        let read = move || {
            let pipe: Box<dyn Read> = if is_standard(&path) {
                Box::new(io::stdin())
            } else {
                Box::new(File::open(path)?)
            };
            io::copy(&mut pipe.take(most), &mut Forward(sender))
        };
        let reader = thread::Builder::new().spawn(read).map_err(|it| unreadable(input, &it))?;
        let decoder = Some(input.reading().encoding.unwrap_or(UTF_8).new_decoder());
        Ok(Self { input, reader, pieces, bytes: Vec::new(), decoder })
    }

    /// Waits for more text, and returns all that has come when it is `due`. `None` at the end of the
    /// input or at a fault, which [`end`](Self::end) tells apart.
    pub(crate) fn next(&mut self, due: Instant) -> Option<String> {
        let (decoder, start) = (self.decoder.as_mut()?, self.bytes.len());
        self.bytes.extend(self.pieces.recv().ok()?);
        while let Some(wait) = due.checked_duration_since(Instant::now())
            && let Ok(piece) = self.pieces.recv_timeout(wait)
        {
            self.bytes.extend(piece);
        }
        self.bytes.extend(self.pieces.try_iter().flatten());
        let new = &self.bytes[start..self.bytes.len().min(self.input.reading().max_size())];
        let room = decoder.max_utf8_buffer_length_without_replacement(new.len())?;
        let mut text = String::with_capacity(room);
        let (result, _) = decoder.decode_to_string_without_replacement(new, &mut text, false);
        self.decoder.take_if(|_| result != DecoderResult::InputEmpty);
        Some(text)
    }

    /// Fails as reading the same bytes from a file would.
    pub(crate) fn end(self) -> Fallible {
        let (name, reading) = (name_of(&self.input.path), self.input.reading());
        // After invalid bytes the reader may still be waiting for more.
        if self.decoder.is_some()
            && let Ok(Err(error)) = self.reader.join()
        {
            return Err(unreadable(self.input, &error));
        }
        if self.bytes.len() > reading.max_size() {
            return Err(ProjectError::too_large(&name, reading.max_size()).into());
        }
        decode(self.bytes, reading.encoding).map(drop).map_err(|it| it.in_file(&name).into())
    }
}

fn unreadable(input: &Input, error: &io::Error) -> Failure {
    Failure::io(name_of(&input.path), "read it", error)
}
