//! Leaving choices on the stack, and coming back to them.
//!
//! A look-around or an atomic group is an [`Enclosure`]. Entering one leaves a frame, and reaching its end drops
//! every choice since. If the path comes back to that frame instead, its body cannot match.

use super::memory::Frame;
use super::{BYTES_PER_STEP, Backtracker};
use crate::program::{Enclosure, NibblesId, OpCode, OpId};
use crate::walk::{Attempt, Slot, Verdict};

impl Backtracker<'_> {
    /// Takes the first way of the split `id`, unless it was taken here before.
    #[inline]
    pub fn split(&mut self, id: OpId, at: usize) -> bool {
        self.is_new(id, at) && self.push(Frame::new(id, self.offset(at)), at)
    }

    /// Puts `at` in a slot, if there is one. With `undo`, backtracking takes that back.
    #[inline(always)]
    pub fn save(
        &mut self,
        id: OpId,
        slots: &mut [Slot],
        slot: usize,
        undo: bool,
        at: usize,
    ) -> bool {
        let Some(slot) = slots.get_mut(slot) else { return true };
        let old = core::mem::replace(slot, Slot::at(at));
        !undo || self.keep(id, old, at)
    }

    #[inline]
    fn keep(&mut self, id: OpId, old: Slot, at: usize) -> bool {
        if self.path.top == 0 {
            self.path.has_leaked = true;
            return true;
        }
        let old = old.offset().map_or(0, |old| old + 1 - self.base);
        self.push(Frame::new(id, old as u32), at.max(self.base + old))
    }

    /// Begins the enclosure `id`.
    #[inline]
    pub fn enter(&mut self, id: OpId, at: usize) -> bool {
        let frame = Frame { shortest: self.path.scope as u32, ..Frame::new(id, self.offset(at)) };
        self.path.scope = self.path.top + 1;
        self.push(frame, at)
    }

    /// The nearest start of the look-behind just entered, whose body has `min` to `max` bytes.
    #[inline]
    pub fn step_back(&mut self, id: OpId, min: u32, max: u32) -> Option<usize> {
        let end = Frame::of(self.stack[self.path.top - 1]).at;
        let frame =
            Frame { shortest: end.saturating_sub(max), ..Frame::new(id, end.checked_sub(min)?) };
        let start = self.place(frame.at);
        self.path.resumed = start;
        (frame.shortest == frame.at || self.push(frame, start)).then_some(start)
    }

    /// Ends the innermost enclosure, whose body has matched up to `at`. Gives where the path goes on, if it does.
    pub fn exit(&mut self, scope: Enclosure, at: usize) -> Option<usize> {
        let own = self.path.scope - 1;
        let frame = Frame::of(self.stack[own]);
        let entered = self.place(frame.at);
        if !self.pay_for_path(at)
            || (matches!(scope, Enclosure::Around(around) if around.behind) && at != entered)
        {
            return None;
        }
        let mut top = own;
        for index in own + 1..self.path.top {
            if self.op(Frame::of(self.stack[index]).op).code() == OpCode::Save {
                self.stack[top] = self.stack[index];
                top += 1;
            }
        }
        self.charge(self.path.top - own);
        (self.path.top, self.path.scope) = (top, frame.shortest as usize);
        let Enclosure::Around(around) = scope else { return Some(at) };
        self.path.resumed = entered;
        (!around.negated).then_some(entered)
    }

    /// Pays for what the path has read since it last came back.
    #[inline(always)]
    fn pay_for_path(&mut self, at: usize) -> bool {
        let read = at.saturating_sub(core::mem::replace(&mut self.path.resumed, at));
        self.pay(1 + read / BYTES_PER_STEP, at)
    }

    /// The path has failed at `at`. Gives the next way of the latest choice that has one, and its offset.
    #[inline(never)]
    pub fn back(&mut self, at: usize, slots: &mut [Slot]) -> Option<(OpId, usize)> {
        let mut has_fuel = self.pay_for_path(at);
        while has_fuel {
            self.path.top = self.path.top.checked_sub(1)?;
            let mut frame = Frame::of(self.stack[self.path.top]);
            let op = self.op(frame.op);
            let (exit, stays) = match op.code() {
                OpCode::Greedy => (self.give_back(op.run(), &mut frame), true),
                OpCode::Lazy => {
                    (self.take_more(op.run(), NibblesId(op.numbers().1 as u16), &mut frame), true)
                }
                OpCode::Back if frame.at == frame.shortest => (None, false),
                OpCode::Back => {
                    frame.at -= 1;
                    (Some(self.place(frame.at)), true)
                }
                OpCode::Save => {
                    let old = frame.at.checked_sub(1);
                    slots[op.numbers().0 as usize] =
                        old.map_or(Slot::UNSET, |old| Slot::at(self.place(old)));
                    (None, false)
                }
                OpCode::Enter => {
                    self.path.scope = frame.shortest as usize;
                    (op.flag().then(|| self.place(frame.at)), false)
                }
                _ => (Some(self.place(frame.at)), false),
            };
            if let Some(exit) = exit.filter(|&exit| !stays || self.push(frame, exit)) {
                self.path.resumed = exit;
                return Some((op.next(), exit));
            }
            self.charge(1);
            has_fuel = self.has_fuel();
        }
        None
    }

    /// How the attempt has ended, once there is no way back.
    #[inline]
    pub fn failure(&self) -> Attempt {
        match self.has_fuel() {
            true => Attempt::all_dead(Verdict::FAILED, self.path.failed_until),
            false => Attempt::quit(self.furthest),
        }
    }
}
