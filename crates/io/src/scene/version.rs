use serde::{Deserialize, Serialize};

use crate::ErrorKind;

pub(super) const VERSION: u32 = 1;

/// The `version` field, which reads only as [`VERSION`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
pub(super) struct Version;

impl From<Version> for u32 {
    fn from(_: Version) -> Self {
        VERSION
    }
}

impl TryFrom<u32> for Version {
    type Error = ErrorKind;

    fn try_from(version: u32) -> Result<Self, ErrorKind> {
        if version == VERSION {
            Ok(Self)
        } else {
            Err(ErrorKind::Version(version))
        }
    }
}
