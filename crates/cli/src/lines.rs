//! Splits a file into lines, whatever its encoding and its line ends.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use henselian::limits::TEXT_BYTES;

use crate::record::{Failure, Status};

const BUFFER_BYTES: usize = 1 << 16;
const BYTE_ORDER_MARK: char = '\u{feff}';

/// One input, or the reason that it could not be read.
pub struct Line {
    /// `None` for an argument.
    pub number: Option<u64>,
    pub text: Result<String, Failure>,
}

/// The lines of a file. One that is not UTF-8 is read as Windows-1252.
pub struct Lines {
    reader: BufReader<Box<dyn Read + Send>>,
    /// Whether to join the lines of an indented JSON object, as `jq` prints it.
    joins_objects: bool,
    /// The lines read so far.
    count: u64,
    after_return: bool,
    ended: bool,
    /// Whether a read can wait for a writer.
    may_block: bool,
}

impl Lines {
    pub fn new(source: Box<dyn Read + Send>, may_block: bool, joins_objects: bool) -> Self {
        let reader = BufReader::with_capacity(BUFFER_BYTES, source);
        Lines { reader, joins_objects, count: 0, after_return: false, ended: false, may_block }
    }

    /// Whether the next line has begun to arrive.
    pub fn is_ready(&self) -> bool {
        !self.may_block || self.ended || self.reader.buffer().len() > usize::from(self.after_return)
    }

    /// Decodes UTF-16 if the file starts with its byte-order mark, or with a zero byte beside a character.
    fn detect_encoding(&mut self) -> io::Result<()> {
        let encoding = match self.reader.fill_buf()? {
            [] => {
                self.ended = true;
                return Ok(());
            }
            [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => UTF_16LE,
            [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => UTF_16BE,
            _ => return Ok(()),
        };
        let raw = std::mem::replace(&mut self.reader, BufReader::new(Box::new(io::empty())));
        let decoded = DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(raw);
        self.reader = BufReader::with_capacity(BUFFER_BYTES, Box::new(decoded));
        Ok(())
    }

    /// Appends the bytes up to the next LF, CRLF or CR, keeping only enough to show that they are too many.
    fn read_line(&mut self, line: &mut Vec<u8>) -> io::Result<()> {
        self.count += 1;
        if self.count == 1 {
            self.detect_encoding()?;
        }
        while !self.ended {
            let bytes = self.reader.fill_buf()?;
            if std::mem::take(&mut self.after_return) && bytes.first() == Some(&b'\n') {
                self.reader.consume(1);
                continue;
            }
            self.ended = bytes.is_empty();
            let end = bytes.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let len = end.unwrap_or(bytes.len());
            line.extend_from_slice(&bytes[..len.min(TEXT_BYTES + 1 - line.len())]);
            self.after_return = end.is_some_and(|end| bytes[end] == b'\r');
            self.reader.consume(len + usize::from(end.is_some()));
            if end.is_some() {
                break;
            }
        }
        Ok(())
    }

    fn read_bytes(&mut self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.read_line(&mut bytes)?;
        let opens_object = self.joins_objects && matches!(&bytes[..], b"{" | b"\xef\xbb\xbf{");
        while opens_object && !self.ended {
            let start = bytes.len();
            self.read_line(&mut bytes)?;
            if bytes.get(start) == Some(&b'}') {
                break;
            }
        }
        Ok(bytes)
    }

    fn read_text(&mut self) -> Result<String, Failure> {
        let bytes = self.read_bytes().map_err(|error| {
            self.ended = true;
            Failure::invalid(format!("cannot read the input: {error}"))
        })?;
        if bytes.len() > TEXT_BYTES {
            return Err(Failure::new(
                Status::Limit,
                format!("the line is past the limit of {TEXT_BYTES} bytes"),
            ));
        }
        let text = String::from_utf8(bytes)
            .unwrap_or_else(|error| WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into());
        Ok(text.strip_prefix(BYTE_ORDER_MARK).map(str::to_owned).unwrap_or(text))
    }
}

impl Iterator for Lines {
    type Item = Line;

    fn next(&mut self) -> Option<Line> {
        (!self.ended).then(|| Line { number: Some(self.count + 1), text: self.read_text() })
    }
}
