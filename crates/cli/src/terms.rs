//! Follows the degrees of the terms of an expanded polynomial, without parsing it.

/// What the text so far shows.
#[derive(Clone, Default)]
pub struct Terms {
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
    pub fn is_in_brackets(&self) -> bool {
        self.depth > 0
    }

    pub fn has_several(&self) -> bool {
        self.last_degree.is_some()
    }

    /// Of the last term.
    pub fn degree(&self) -> u64 {
        let has_variable =
            !self.name.is_empty() && self.variable.as_ref().is_none_or(|variable| *variable == self.name);
        if has_variable { self.exponent.unwrap_or(1) } else { 0 }
    }

    /// Whether the terms come by falling degree, as a system prints them.
    pub fn falls(&self) -> bool {
        !self.is_irregular && (self.degree() == 0 || self.last_degree.is_none_or(|last| self.degree() < last))
    }

    pub fn read(&mut self, text: &str) {
        for c in text.chars() {
            let follows_value = self.previous.is_alphanumeric() || self.previous == ')';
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
                '+' | '-' | '−' if self.last_degree.is_some() || !self.name.is_empty() || follows_value => {
                    (self.is_irregular, self.last_degree) = (!self.falls(), Some(self.degree()));
                    self.is_irregular |= self.variable.get_or_insert_with(|| self.name.clone()).is_empty();
                    (self.name, self.exponent) = (String::new(), None);
                }
                '*' => {
                    // The variable comes last in its term.
                    self.is_irregular |= self.variable.as_ref() == Some(&self.name);
                    (self.name, self.exponent) = (String::new(), None);
                }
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
