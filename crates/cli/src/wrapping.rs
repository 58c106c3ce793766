//! Decides whether a line goes on with the polynomial before it.
//!
//! gp breaks a line at a fixed width, even inside a number. Magma breaks it at a sign and indents the rest,
//! or ends it with a backslash. Both print terms by falling degree, which two polynomials in a row seldom have.

use std::ops::RangeInclusive;

/// The widths at which a terminal may have broken a line, and the usual ones.
const WIDTHS: RangeInclusive<usize> = 60..=400;
const USUAL_WIDTHS: RangeInclusive<usize> = 78..=80;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Seam {
    Apart,
    /// The two lines are one, with nothing between them.
    Cut,
    /// The two lines are one, with a space between them.
    Break,
    Ambiguous,
}

/// The degrees of the terms of an expanded polynomial, read a character at a time.
#[derive(Clone, Default)]
struct Terms {
    depth: usize,
    /// The last name outside brackets in the first term.
    variable: Option<String>,
    name: String,
    exponent: Option<u64>,
    previous: char,
    last_degree: Option<u64>,
    /// Whether the text is not as a system prints it.
    is_irregular: bool,
}

impl Terms {
    fn degree(&self) -> u64 {
        let has_variable =
            !self.name.is_empty() && self.variable.as_ref().is_none_or(|variable| *variable == self.name);
        if has_variable { self.exponent.unwrap_or(1) } else { 0 }
    }

    fn falls(&self) -> bool {
        !self.is_irregular && (self.degree() == 0 || self.last_degree.is_none_or(|last| self.degree() < last))
    }

    fn read(&mut self, text: &str) {
        for c in text.chars() {
            let follows_value = self.previous.is_alphanumeric() || self.previous == ')';
            match c {
                '=' => *self = Terms::default(),
                '(' | '[' => {
                    (self.is_irregular, self.depth) =
                        (self.is_irregular || (follows_value && self.depth == 0), self.depth + 1)
                }
                ')' | ']' => self.depth = self.depth.saturating_sub(1),
                _ if self.depth > 0 => {}
                '+' | '-' | '−' if self.last_degree.is_some() || !self.name.is_empty() || follows_value => {
                    (self.is_irregular, self.last_degree) = (!self.falls(), Some(self.degree()));
                    self.is_irregular |= self.variable.get_or_insert_with(|| self.name.clone()).is_empty();
                    (self.name, self.exponent) = (String::new(), None);
                }
                '*' => (self.name, self.exponent) = (String::new(), None),
                '^' => {
                    (self.exponent, self.is_irregular) = (Some(0), self.is_irregular || self.previous == ')')
                }
                '0'..='9' if self.exponent.is_some() => {
                    self.exponent =
                        self.exponent.map(|n| n.saturating_mul(10).saturating_add(u64::from(c as u8 - b'0')));
                }
                // `2x`, `x2` and `xx` arise where two polynomials are run together.
                '0'..='9' => self.is_irregular |= self.previous.is_alphabetic() || self.previous == ')',
                _ if c.is_alphabetic() => {
                    self.is_irregular |= follows_value && !self.previous.is_alphabetic();
                    self.name.push(c);
                    self.is_irregular |= self
                        .variable
                        .as_ref()
                        .is_some_and(|x| self.name.len() > x.len() && self.name.starts_with(x.as_str()));
                }
                _ => {}
            }
            self.previous = c;
        }
    }
}

/// The lines of one polynomial so far.
pub struct Statement {
    pub text: String,
    /// How much of the text `terms` has read. Most lines never need it.
    read: usize,
    terms: Terms,
    first_width: usize,
    last_width: usize,
    lines: usize,
    is_closed: bool,
}

impl Statement {
    pub fn new(line: String) -> Self {
        let (width, is_closed) = (line.chars().count(), line.contains([';', '#']));
        Statement {
            text: line,
            read: 0,
            terms: Terms::default(),
            first_width: width,
            last_width: width,
            lines: 1,
            is_closed,
        }
    }

    /// Whether it was wrapped, and its last line is not plainly the end.
    pub fn expects_more(&self) -> bool {
        !self.is_closed
            && (self.text.ends_with('\\')
                || (self.lines > 1 && (self.dangles() || self.last_width == self.first_width)))
    }

    fn dangles(&self) -> bool {
        self.text.trim_end().ends_with(['+', '-', '−', '*', '/', '^', ',', '(', '=', '['])
    }

    pub fn seam(&mut self, next: &str) -> Seam {
        let (trimmed, width) = (next.trim_start(), next.chars().count());
        if self.is_closed
            || trimmed.is_empty()
            || trimmed.starts_with('#')
            || trimmed.split('#').next().is_some_and(|code| code.contains('='))
        {
            return Seam::Apart;
        }
        if self.text.ends_with('\\') {
            return Seam::Cut;
        }
        let (dangles, is_indented) =
            (self.dangles(), trimmed.len() < next.len() && !self.text.starts_with(char::is_whitespace));
        let leans_back =
            trimmed.starts_with(['+', '*', '/', '^', ')', ']', ',', ';']) || trimmed.starts_with("- ");
        let is_full = WIDTHS.contains(&self.last_width)
            && self.last_width == self.first_width
            && width <= self.last_width;
        let is_sure_width = is_full && (self.lines > 1 || USUAL_WIDTHS.contains(&self.last_width));
        if !(dangles || leans_back || is_indented || is_full) {
            return Seam::Apart;
        }
        self.terms.read(&self.text[self.read..]);
        self.read = self.text.len();
        let mut joined = self.terms.clone();
        joined.read(next);
        let (is_open, falls) = (self.terms.depth > 0, joined.falls());
        // A system prints a sign between spaces, so `x^2` and then `-x` are two polynomials.
        let abuts = self.text.ends_with(|c: char| c.is_alphanumeric() || c == ')') && next.starts_with('-');
        match () {
            _ if is_sure_width && falls && !abuts && (self.lines > 1 || is_open || dangles || leans_back) => {
                Seam::Cut
            }
            _ if (dangles || is_open) && (is_indented || (self.last_width >= *WIDTHS.start() && falls)) => {
                self.closed_seam()
            }
            _ if (dangles || leans_back)
                && falls
                && !is_open
                && (self.terms.last_degree.is_some() || leans_back)
                && self.last_width > 3 =>
            {
                self.closed_seam()
            }
            _ if leans_back && (is_indented || is_open) => Seam::Break,
            _ if trimmed.starts_with('+') => Seam::Ambiguous,
            // A cut between digits. Two lines alone, where the first ends in a constant, could be two sparse polynomials.
            // A lone 0 is an error in any case.
            _ if is_full && falls && !abuts && !is_open && next != "0" => {
                if is_sure_width && (width == self.last_width || self.terms.degree() > 0) {
                    Seam::Cut
                } else {
                    Seam::Ambiguous
                }
            }
            _ => Seam::Apart,
        }
    }

    /// A line that fills the width may end inside a number, so no space goes in.
    fn closed_seam(&self) -> Seam {
        if WIDTHS.contains(&self.last_width) && self.last_width == self.first_width {
            Seam::Cut
        } else {
            Seam::Break
        }
    }

    pub fn extend(&mut self, next: &str, seam: Seam) {
        let is_escaped = self.text.ends_with('\\');
        if is_escaped {
            self.text.pop();
        }
        self.text.push_str(if seam == Seam::Cut { "" } else { " " });
        self.text.push_str(if is_escaped { next.trim_start() } else { next });
        (self.last_width, self.is_closed) = (next.chars().count(), next.contains([';', '#']));
        self.lines += 1;
    }
}
