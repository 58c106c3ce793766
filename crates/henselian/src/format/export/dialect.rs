//! The systems that scripts are written for.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Gp,
    Sage,
    Magma,
}

impl Dialect {
    pub fn choose<T>(self, [gp, sage, magma]: [T; 3]) -> T {
        match self {
            Dialect::Gp => gp,
            Dialect::Sage => sage,
            Dialect::Magma => magma,
        }
    }

    /// What a document starts with.
    pub fn opening(self) -> &'static str {
        self.choose(["results = List();\n", "results = []\n", "results := [* *];\n"])
    }
}
