//! VC: Element Valid, for each element that is open.

use super::misfit::{Child, Parent};
use super::recovery::{Recovery, Repair};
use super::report::{Report, Site, Ticket};
use super::transitions::{Edge, Landing, Transitions};
use crate::entity::Stack;
use crate::error::{Error, ErrorKind, Result};
use crate::schema::compiled::ContentClass;
use crate::schema::{Automaton, ElementId, FindingKind, StateId};
use crate::text::printable::Short;
use crate::text::words::did_you_mean;
use crate::xml::Dtd;

/// A mistake is named after this many more children, even if several repairs are still possible.
const PATIENCE: usize = 4;

#[derive(Clone, Copy)]
struct Open {
    /// [`ElementId::NONE`] for an element that the DTD does not know, and for the document itself.
    id: ElementId,
    content: ContentClass,
    /// [`StateId::NONE`] while a [`Doubt`] stands in for it. No step from that is ever remembered.
    state: StateId,
    /// The last child and the state before it, once there has been one. With [`StateId::NONE`], it
    /// is a child that has had a finding which also accounts for more of its kind.
    previous: (StateId, ElementId),
    /// Whether it is known that the element may end here. If not, its automaton is asked.
    may_end: bool,
    /// Whether there has been a finding about its text, or about its not being empty.
    is_muted: bool,
    /// Whether there has been one about white space in it, in a standalone document.
    has_stray_space: bool,
}

impl Open {
    #[inline(always)]
    fn new(id: ElementId, content: ContentClass) -> Self {
        let (state, may_end) = (StateId::START, content != ContentClass::Children);
        let previous = (state, ElementId::NONE);
        Self { id, content, state, previous, may_end, is_muted: false, has_stray_space: false }
    }
}

/// An open element in which a child did not fit, and whose state is not yet certain again.
struct Doubt {
    /// How many elements are around it, the document itself included.
    depth: usize,
    parent: ElementId,
    recovery: Recovery,
    /// The mistake, until it has been named.
    misfit: Option<Misfit>,
}

struct Misfit {
    ticket: Ticket,
    site: Site,
    child: ElementId,
    /// The state in which it did not fit.
    state: StateId,
    /// Whether the parent's own parent may hold it.
    fits_outside: bool,
    children_since: usize,
}

impl Doubt {
    /// Names the mistake by the repair that is likeliest now.
    fn settle(&mut self, dtd: &Dtd, report: &mut Report) {
        let Some(Misfit { ticket, site, child, state, fits_outside, .. }) = self.misfit.take()
        else {
            return;
        };
        let Some(automaton) = dtd.compiled().automaton(self.parent) else { return };
        let parent = Parent { dtd, id: self.parent };
        let (child, repair) = (Child { id: child, fits_outside }, &self.recovery.likeliest().0);
        let finding = parent.misfit(site, (automaton, state), child, repair, report);
        report.fill(ticket, finding);
    }
}

pub(super) struct Children {
    /// The innermost open element. It is kept apart so that reaching it takes no indexing.
    current: Open,
    /// The others, outermost first.
    outer: Vec<Open>,
    transitions: Transitions,
    /// Outermost first.
    doubts: Vec<Doubt>,
    /// How many of those, from the outermost, are known to have no mistake left to name.
    settled: usize,
}

impl Children {
    pub(super) fn new() -> Self {
        let current = Open::new(ElementId::NONE, ContentClass::Undeclared);
        let (outer, doubts) = (Vec::new(), Vec::new());
        Self { current, outer, transitions: Transitions::new(), doubts, settled: 0 }
    }

    /// Whether the root has yet to start.
    pub(super) fn is_outside(&self) -> bool {
        self.outer.is_empty()
    }

    /// What the innermost element may hold, unless it has been [muted](Self::mute).
    #[inline(always)]
    pub(super) fn content(&self) -> ContentClass {
        if self.current.is_muted { ContentClass::Any } else { self.current.content }
    }

    /// The innermost element, about whose text there will be no further finding.
    pub(super) fn mute<'a>(&mut self, dtd: &'a Dtd) -> Parent<'a> {
        self.current.is_muted = true;
        Parent { dtd, id: self.current.id }
    }

    /// Takes white space among the children, in a standalone document. Gives the innermost element
    /// if that is wrong there, and is the first time.
    pub(super) fn stray_space<'a>(&mut self, dtd: &'a Dtd) -> Option<Parent<'a>> {
        let id = self.current.id;
        let is_first = !std::mem::replace(&mut self.current.has_stray_space, true);
        (is_first && dtd.compiled().element(id).external).then_some(Parent { dtd, id })
    }

    /// Takes text among the children, which may be that of a child whose tags are missing. Gives
    /// the elements that could hold it here.
    pub(super) fn stray_text(&mut self, dtd: &Dtd, stack: &Stack) -> Result<String> {
        let Open { id, state, .. } = self.current;
        let automaton = self.automaton(dtd, stack)?;
        self.pass_unknown(dtd, stack)?;
        Ok(Parent { dtd, id }.wrappers(automaton, state, None))
    }

    /// Opens `child` if the same step has been taken before, and says whether its attributes need a
    /// check even if it has none. Otherwise [`start`](Self::start) must do it.
    #[inline(always)]
    pub(super) fn start_as_before(&mut self, child: ElementId) -> Option<bool> {
        let landing = self.transitions.get(Edge(self.current.id, self.current.state, child))?;
        self.land(child, landing);
        Some(landing.needs_attributes)
    }

    #[inline(always)]
    fn land(&mut self, child: ElementId, landing: Landing) {
        let previous = (self.current.state, child);
        self.outer.push(Open {
            state: landing.state,
            may_end: landing.may_end,
            previous,
            ..self.current
        });
        self.current = Open::new(child, landing.content);
    }

    /// Opens the element `name`, whose tag is at the mark.
    #[inline(never)]
    pub(super) fn start(
        &mut self,
        (name, child): (&str, Option<ElementId>),
        dtd: &Dtd,
        stack: &Stack,
        report: &mut Report,
    ) -> Result<()> {
        let declared = child.map(|id| (id, dtd.compiled().element(id)));
        let Some((child, rule)) =
            declared.filter(|(_, rule)| rule.content != ContentClass::Undeclared)
        else {
            self.undeclared(name, dtd, stack, report)?;
            self.push(ElementId::NONE, ContentClass::Undeclared);
            return Ok(());
        };
        let Open { id: parent, state, content, .. } = self.current;
        let next = match content {
            ContentClass::Undeclared | ContentClass::Any => Some((state, true)),
            ContentClass::Empty => None,
            _ if state == StateId::NONE => None,
            _ => {
                let automaton = self.automaton(dtd, stack)?;
                automaton.step(state, child).map(|next| (next, automaton.may_end(next)))
            }
        };
        let Some((next, may_end)) = next else {
            self.doubtful(child, dtd, stack, report)?;
            self.push(child, rule.content);
            return Ok(());
        };
        let needs_attributes = !rule.required.is_empty() || rule.has_referring_default;
        let landing = Landing { state: next, may_end, content: rule.content, needs_attributes };
        // The root must come this way, to have its name checked.
        if !self.is_outside() {
            self.transitions.insert(Edge(parent, state, child), landing);
        }
        self.land(child, landing);
        Ok(())
    }

    fn push(&mut self, id: ElementId, content: ContentClass) {
        self.outer.push(std::mem::replace(&mut self.current, Open::new(id, content)));
    }

    /// Closes the innermost element, whose end is at the mark.
    #[inline(always)]
    pub(super) fn end(&mut self, dtd: &Dtd, stack: &Stack, report: &mut Report) -> Result<()> {
        if !self.current.may_end {
            self.check_end(dtd, stack, report)?;
        }
        if let Some(outer) = self.outer.pop() {
            self.current = outer;
        }
        Ok(())
    }

    #[inline(never)]
    fn check_end(&mut self, dtd: &Dtd, stack: &Stack, report: &mut Report) -> Result<()> {
        let automaton = self.automaton(dtd, stack)?;
        if let Some(mut doubt) = self.take_doubt() {
            doubt.recovery.end(automaton);
            self.resolve(doubt, dtd, report);
        }
        let Open { id, state, .. } = self.current;
        if !automaton.may_end(state) {
            report.add(Parent { dtd, id }.ends_early(Site::at(stack, 0), automaton, state));
        }
        Ok(())
    }

    /// Names every mistake that is waiting for more children to be seen.
    pub(super) fn settle_all(&mut self, dtd: &Dtd, report: &mut Report) {
        self.doubts[self.settled..].iter_mut().for_each(|doubt| doubt.settle(dtd, report));
        self.settled = self.doubts.len();
    }

    /// Takes something that may stand for any one child, or for none, and has had its own finding.
    pub(super) fn pass_unknown(&mut self, dtd: &Dtd, stack: &Stack) -> Result<()> {
        if self.current.content != ContentClass::Children {
            return Ok(());
        }
        let automaton = self.automaton(dtd, stack)?;
        match self.take_doubt() {
            Some(mut doubt) => {
                doubt.recovery.pass_unknown(automaton);
                self.doubts.push(doubt);
            }
            None => self.doubt(Recovery::past_unknown(automaton, self.current.state), None),
        }
        Ok(())
    }

    #[cold]
    fn undeclared(
        &mut self,
        name: &str,
        dtd: &Dtd,
        stack: &Stack,
        report: &mut Report,
    ) -> Result<()> {
        // One that is allowed stands for no other child.
        if !report.wants(FindingKind::UnknownElement) {
            return Ok(());
        }
        if report.wants(FindingKind::UndeclaredEntity) && dtd.leaves_unexpanded(name) {
            return self.pass_unknown(dtd, stack);
        }
        let (compiled, mut nearest) = (dtd.compiled(), None);
        if matches!(self.current.content, ContentClass::Children | ContentClass::Mixed)
            && self.current.state != StateId::NONE
        {
            let expected = self.automaton(dtd, stack)?.expected(self.current.state);
            let rules = expected.map(|id| compiled.element(id));
            let declared =
                rules.map(|it| (it.content != ContentClass::Undeclared).then_some(&*it.name));
            nearest = report.nearest(name, declared);
        }
        let nearest = nearest.or_else(|| report.nearest(name, compiled.declared_names()));
        let message = format!("the element `{}` is not declared", Short(name));
        let mut finding = Site::at(stack, 0).finding(FindingKind::UnknownElement, message);
        finding.set_help(
            nearest.map_or_else(|| "remove it, or declare it in the DTD".into(), did_you_mean),
        );
        report.add(finding);
        self.pass_unknown(dtd, stack)
    }

    /// Takes a declared `child` that does not fit, or whose parent's state is in doubt.
    #[cold]
    fn doubtful(
        &mut self,
        child: ElementId,
        dtd: &Dtd,
        stack: &Stack,
        report: &mut Report,
    ) -> Result<()> {
        if self.current.content == ContentClass::Empty {
            if !self.current.is_muted {
                let what = format!("the element `{}`", Short(&dtd.compiled().element(child).name));
                report.add(self.mute(dtd).not_empty(Site::at(stack, 0), &what));
            }
            return Ok(());
        }
        if self.current.previous == (StateId::NONE, child) {
            return Ok(());
        }
        let automaton = self.automaton(dtd, stack)?;
        if let Some(mut doubt) = self.take_doubt() {
            self.current.previous.1 = ElementId::NONE;
            if doubt.recovery.step(automaton, child) {
                self.follow_doubt(doubt, dtd, report);
                return Ok(());
            }
            // No repair accounts for this child, so it is a second mistake.
            self.resolve(doubt, dtd, report);
        }
        self.misfit(child, automaton, dtd, Site::at(stack, 0), report);
        Ok(())
    }

    /// Takes a `child` that does not fit in the innermost element, whose state is certain.
    fn misfit(
        &mut self,
        child: ElementId,
        automaton: &Automaton,
        dtd: &Dtd,
        site: Site,
        report: &mut Report,
    ) {
        let Open { id, state, previous, content, .. } = self.current;
        let (parent, compiled) = (Parent { dtd, id }, dtd.compiled());
        let is_stranger = !compiled.element(id).mentions(child);
        let outer = self.outer.last().map(|it| it.id).filter(|&id| id != ElementId::NONE);
        let fits_outside = is_stranger
            && automaton.may_end(state)
            && outer.is_some_and(|outer| compiled.element(outer).mentions(child));
        // A missing end tag, or a missing element around them, puts a whole run out of place.
        if fits_outside || is_stranger && !parent.wrappers(automaton, state, Some(child)).is_empty()
        {
            self.current.previous = (StateId::NONE, child);
        }
        if content == ContentClass::Mixed {
            let child = Child { id: child, fits_outside };
            let finding = parent.misfit(site, (automaton, state), child, &Repair::Rename, report);
            return report.add(finding);
        }
        let previous = Some(previous).filter(|it| it.0 != StateId::NONE && it.1 != ElementId::NONE);
        let ticket = report.reserve();
        let misfit = Misfit { ticket, site, child, state, fits_outside, children_since: 0 };
        self.doubt(Recovery::new(automaton, state, child, previous), Some(misfit));
    }

    /// Goes on with a `doubt` that has taken one more child.
    fn follow_doubt(&mut self, mut doubt: Doubt, dtd: &Dtd, report: &mut Report) {
        if doubt.recovery.is_decided() {
            return self.resolve(doubt, dtd, report);
        }
        if let Some(misfit) = &mut doubt.misfit {
            misfit.children_since += 1;
            if misfit.children_since >= PATIENCE {
                doubt.settle(dtd, report);
            }
        }
        self.doubts.push(doubt);
    }

    fn doubt(&mut self, recovery: Recovery, misfit: Option<Misfit>) {
        self.doubts.push(Doubt {
            depth: self.outer.len(),
            parent: self.current.id,
            recovery,
            misfit,
        });
        (self.current.state, self.current.may_end) = (StateId::NONE, false);
    }

    /// The doubt about the innermost element.
    fn take_doubt(&mut self) -> Option<Doubt> {
        let doubt = self.doubts.pop_if(|doubt| doubt.depth == self.outer.len());
        self.settled = self.settled.min(self.doubts.len());
        doubt
    }

    /// Goes on from the likeliest repair.
    fn resolve(&mut self, mut doubt: Doubt, dtd: &Dtd, report: &mut Report) {
        doubt.settle(dtd, report);
        self.current.state = doubt.recovery.likeliest().1;
        self.current.previous.1 = ElementId::NONE;
    }

    /// That of the innermost element, which has mixed or element content.
    fn automaton<'a>(&self, dtd: &'a Dtd, stack: &Stack) -> Result<&'a Automaton> {
        dtd.compiled().automaton(self.current.id).ok_or_else(|| {
            let name = &dtd.compiled().element(self.current.id).name;
            let message = format!(
                "the content model of `{}` needs too large an automaton to be checked",
                Short(name)
            );
            let help = "make the model deterministic, or split it among several elements";
            let error = stack
                .top()
                .at_mark()
                .blame(Error::new(ErrorKind::AutomatonTooLarge, message).with_help(help));
            let declared = dtd.document().element(name).and_then(|it| it.location());
            match declared {
                Some(at) => error.with_related(at, "it is declared"),
                None => error,
            }
        })
    }
}
