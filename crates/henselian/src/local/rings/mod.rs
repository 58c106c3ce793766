//! The ground fields Q_p and k((t)), the completions of F_q(t), and their rings O/π^N.

pub(super) mod laurent;
pub(super) mod padic;
pub(super) mod place;
pub(super) mod series;
