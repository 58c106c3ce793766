//! Follows the degrees of the terms of an expanded polynomial, without parsing it.

/// The order of the terms. gp and Magma print them by falling degree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trend {
    Falls,
    Rises,
    /// The text is not as a system prints it.
    Neither,
}

/// What the text so far shows.
#[derive(Clone, Default)]
pub struct Terms {
    depth: usize,
    /// The last name outside brackets in the first term that has one.
    variable: Option<String>,
    name: String,
    exponent: Option<u64>,
    previous: char,
    /// Before this, a sign ends no term.
    has_begun: bool,
    /// The terms before the current one.
    count: usize,
    last_degree: u64,
    last_was_number: bool,
    fails_to_fall: bool,
    fails_to_rise: bool,
    /// Whether a term is misshapen, as where two polynomials are run together.
    is_irregular: bool,
}

fn is_in_name(c: char) -> bool {
    c.is_alphabetic() || matches!(c, '_' | '$' | '.')
}

impl Terms {
    pub fn is_in_brackets(&self) -> bool {
        self.depth > 0
    }

    pub fn has_several(&self) -> bool {
        self.count > 0
    }

    /// Of the current term.
    pub fn degree(&self) -> u64 {
        let has_variable =
            !self.name.is_empty() && self.variable.as_ref().is_none_or(|variable| *variable == self.name);
        if has_variable { self.exponent.unwrap_or(1) } else { 0 }
    }

    /// A constant may have several terms, as t + 1 has, but not two numbers.
    fn falls(&self) -> bool {
        self.count == 0 || (!self.last_was_number && (self.degree() == 0 || self.degree() < self.last_degree))
    }

    fn rises(&self) -> bool {
        self.count == 0 || self.degree() > self.last_degree
    }

    /// The trend with the `next` line added. A line that `is_full` may cut its last term short, which lowers the degree.
    pub fn trend_with(&self, next: &str, is_full: bool) -> Trend {
        let mut all = self.clone();
        all.read(next);
        let excuses_last = is_full || all.count > self.count + 1;
        match () {
            _ if all.is_irregular => Trend::Neither,
            _ if !all.fails_to_fall && all.falls() => Trend::Falls,
            _ if !all.fails_to_rise && (all.rises() || excuses_last) => Trend::Rises,
            _ => Trend::Neither,
        }
    }

    pub fn read(&mut self, text: &str) {
        for c in text.chars() {
            let follows_value = self.previous.is_alphanumeric() || self.previous == ')';
            let is_after_name =
                !self.name.is_empty() && self.exponent.is_none() && self.name.ends_with(self.previous);
            match c {
                '=' => *self = Terms::default(),
                '(' | '[' => {
                    if self.depth == 0 {
                        self.is_irregular |= follows_value && !matches!(&*self.name, "Mod" | "O");
                        self.name.clear();
                    }
                    self.depth += 1;
                }
                ')' | ']' => self.depth = self.depth.saturating_sub(1),
                _ if self.depth > 0 => {}
                '+' | '-' | '−' if self.has_begun => self.end_term(),
                '*' => {
                    // The variable comes last in its term.
                    self.is_irregular |= self.variable.as_ref() == Some(&self.name);
                    (self.name, self.exponent) = (String::new(), None);
                }
                '^' => {
                    (self.exponent, self.is_irregular) = (Some(0), self.is_irregular || self.previous == ')')
                }
                '0'..='9' if !is_after_name => {
                    self.is_irregular |= self.previous == ')';
                    self.exponent =
                        self.exponent.map(|n| n.saturating_mul(10).saturating_add(u64::from(c as u8 - b'0')));
                }
                _ if is_in_name(c) || c.is_ascii_digit() => {
                    self.name.push(c);
                    let extends = |x: &String| self.name.len() > x.len() && self.name.starts_with(x.as_str());
                    self.is_irregular |=
                        (follows_value && !is_after_name) || self.variable.as_ref().is_some_and(extends);
                }
                _ => {}
            }
            self.has_begun |= c.is_alphanumeric();
            self.previous = c;
        }
    }

    fn end_term(&mut self) {
        self.fails_to_fall |= !self.falls();
        self.fails_to_rise |= !self.rises();
        (self.count, self.last_degree, self.last_was_number) =
            (self.count + 1, self.degree(), self.name.is_empty());
        let name = std::mem::take(&mut self.name);
        (self.variable, self.exponent) = (self.variable.take().or((!name.is_empty()).then_some(name)), None);
    }
}
