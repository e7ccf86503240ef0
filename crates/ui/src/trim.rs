//! Most of a frame goes on starting systems, so those of other plugins that we have no use for are taken out.

use bevy::ecs::schedule::{ScheduleCleanupPolicy, ScheduleLabel};
use bevy::prelude::*;

/// Takes a system, or all those of a set, out of a schedule.
pub fn leave_out<M>(app: &mut App, schedule: impl ScheduleLabel, systems: impl IntoSystemSet<M>) {
    app.remove_systems_in_set(schedule, systems, ScheduleCleanupPolicy::RemoveSystemsOnly)
        .expect("its plugin came first");
}
