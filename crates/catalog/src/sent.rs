//! The serialised forms in which levels and recipes travel to and from a worker. The public types promise no such form.

use std::ops::Deref;
use std::sync::Arc;

use levelsmith_core::mode_level::GenerationParams;
use levelsmith_core::replay::Replay;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::code::Quoted;
use super::{Content, Level, Mode, Recipe};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SentLevel(#[serde(with = "self")] pub Arc<Level>);

#[derive(Clone, Serialize, Deserialize)]
pub struct SentRecipe(#[serde(with = "RecipeFields")] pub Recipe);

#[derive(Serialize, Deserialize)]
#[serde(remote = "Level")]
struct LevelFields {
    name: String,
    code: Option<String>,
    content: Content,
    solution: Option<Replay>,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Recipe")]
struct RecipeFields {
    mode: Mode,
    params: GenerationParams,
    quoted: Option<Box<Quoted>>,
    has_given_difficulty: bool,
}

pub fn serialize<S: Serializer>(level: &Arc<Level>, serializer: S) -> Result<S::Ok, S::Error> {
    LevelFields::serialize(level, serializer)
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Arc<Level>, D::Error> {
    LevelFields::deserialize(deserializer).map(Arc::new)
}

impl From<Level> for SentLevel {
    fn from(level: Level) -> Self {
        Self(Arc::new(level))
    }
}

impl Deref for SentLevel {
    type Target = Arc<Level>;

    fn deref(&self) -> &Arc<Level> {
        &self.0
    }
}
