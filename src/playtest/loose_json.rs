//! A playtest file's lines as other programs write them again: `1.0` for `1`, and names in any letter case.

use serde::de::DeserializeOwned;
use serde_json::Value;

/// The keys whose values are names of ours, and not someone's text.
const NAMED_VALUES: [&str; 4] = ["type", "outcome", "kind", "source"];
const CAPITALISED_KEYS: [&str; 2] = ["Likert", "Ranking"];

pub(super) fn read_loosely<T: DeserializeOwned>(line: &str) -> Option<T> {
    serde_json::from_value(respelt(serde_json::from_str(line).ok()?)).ok()
}

fn respelt(value: Value) -> Value {
    let field = |(key, value): (String, Value)| {
        let capitalised = CAPITALISED_KEYS.into_iter().find(|known| known.eq_ignore_ascii_case(&key));
        let key = capitalised.map_or_else(|| key.to_lowercase(), str::to_owned);
        match value {
            Value::String(name) if NAMED_VALUES.contains(&key.as_str()) => (key, name.to_lowercase().into()),
            value => (key, respelt(value)),
        }
    };
    match value {
        Value::Object(fields) => fields.into_iter().map(field).collect(),
        Value::Array(items) => items.into_iter().map(respelt).collect(),
        Value::Number(ref number) if number.is_f64() => {
            let whole = number.as_f64().filter(|number| number.fract() == 0.0 && (0.0..1e15).contains(number));
            whole.map_or(value, |whole| (whole as u64).into())
        }
        value => value,
    }
}
