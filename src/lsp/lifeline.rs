//! Notices that the client has gone without saying `exit`.

use std::time::Duration;
use sysinfo::{Pid, ProcessRefreshKind, ProcessStatus, ProcessesToUpdate, System};
use tokio::sync::watch;

const LOOK_FOR_PROCESS_EVERY: Duration = Duration::from_millis(500);

#[derive(Clone, Default)]
pub struct Lifeline {
    input_has_ended: watch::Sender<bool>,
    process_has_ended: watch::Sender<bool>,
}

impl Lifeline {
    pub fn end_input(&self) {
        self.input_has_ended.send_replace(true);
    }

    pub async fn input_ended(&self) {
        let _ = self.input_has_ended.subscribe().wait_for(|ended| *ended).await;
    }

    pub async fn process_ended(&self) {
        let _ = self.process_has_ended.subscribe().wait_for(|ended| *ended).await;
    }

    /// Waits for something that only a client can bring about or use, and gives up when none is left.
    pub async fn while_connected<T>(&self, waiting: impl Future<Output = T>) -> Option<T> {
        tokio::select! {
            biased;
            result = waiting => Some(result),
            () = self.input_ended() => None,
        }
    }

    /// A process that cannot be seen even now is not watched: the server may be in a container or on another machine.
    pub fn watch_process(&self, id: u32) {
        let Ok(mut system) = System::new() else { return };
        let (id, has_ended) = (Pid::from_u32(id), self.process_has_ended.clone());
        if is_alive(&mut system, id) {
            tokio::spawn(async move {
                while is_alive(&mut system, id) {
                    tokio::time::sleep(LOOK_FOR_PROCESS_EVERY).await;
                }
                has_ended.send_replace(true);
            });
        }
    }
}

fn is_alive(system: &mut System, id: Pid) -> bool {
    system.refresh_processes_specifics(
        ProcessesToUpdate::Some(&[id]),
        true,
        ProcessRefreshKind::nothing().without_tasks(),
    );
    system.process(id).is_some_and(|process| process.status() != ProcessStatus::Zombie)
}
