//! The prefabs: the structures of blocks, diamonds and moving parts that are built for each task.

mod crossings;
mod enclosures;
mod heights;
mod parts;

pub(super) use self::parts::{Prefab, PrefabSite, Pushed, SHAFT_WIDTH, SLAB};
use super::tasks::Task;
use crate::room::Who;

/// Builds a prefab of random size for the task. Returns `None` if it does not fit the site.
pub(super) fn build(task: Task, site: &mut PrefabSite) -> Option<Prefab> {
    let prefab = match task {
        Task::Fetch(who) => heights::in_the_open(who, site),
        Task::Gather => heights::in_the_open(Who::Rectangle, site),
        Task::Knock => heights::knock(site),
        Task::Shaft => enclosures::shaft(site),
        Task::Boost => heights::boost(site),
        Task::Climb | Task::Ledge => heights::perch(task, site),
        Task::Lift(who, trigger) => heights::lift(who, trigger, site),
        Task::Nook(who) => enclosures::nook(who, site),
        Task::Crawl => enclosures::crawl(site),
        Task::Door(who, trigger) => enclosures::door(who, trigger, site),
        Task::PropDoor | Task::PropDoorForBoth => enclosures::propped_door(task == Task::PropDoorForBoth, site),
        Task::Step => crossings::step(site),
        Task::Well => crossings::well(site),
        Task::Ferry => crossings::ferry(site),
        Task::Bridge => crossings::bridge(site),
    };
    prefab.filter(|prefab| prefab.height <= site.height_to_top)
}
