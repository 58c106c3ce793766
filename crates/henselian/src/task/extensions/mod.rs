//! Counting and listing the extensions of a local field, up to isomorphism.
//!
//! ```
//! use henselian::{Options, extensions::Query};
//!
//! for extension in Options::new().extensions(&"Q_3".parse()?, &Query::degree(3).galois(true))? {
//!     assert_eq!(extension?.automorphisms(), 3);
//! }
//! # Ok::<(), henselian::Error>(())
//! ```

mod classical;
mod groups;
mod listing;
mod query;
mod results;

pub use crate::enumeration::{Construction, Group};
pub use classical::{e1_extension, shafarevich, yamagishi};
pub(crate) use groups::Identity;
pub use groups::{GroupCount, GroupSummary};
pub use listing::Listing;
pub use query::Query;
pub use results::{Count, Extension};
