module
public import Bachmann.Spec.Inversion
public import Bachmann.Spec.Reduction
public import Bachmann.Spec.Elimination
public import Bachmann.Spec.Boundedness
public import Bachmann.Spec.Collapsing

/-!
# Codes as proofs, and their local correctness (7.2, 7.3, 7.6, 7.10, 8.7)

`Code.Unfolds` is the statement of a certificate for a fragment.
-/

@[expose] public noncomputable section
namespace Bachmann
open Ordinal (Omega)

/-- The formulas that a rule asks to be in its conclusion (7.3). -/
def Rule.principal : Rule → List (Formula Ordinal)
  | .truth Δ => Δ
  | .conj φ | .disj φ _ | .refl φ => [φ]
  | .cut _ | .rep _ => []

/-- The formulas that the premise `a` may add to the conclusion (7.3). -/
def Rule.minor (a : Term Ordinal) : Rule → List (Formula Ordinal)
  | .conj φ => [φ.inst a]
  | .disj φ b => [φ.inst b]
  | .cut φ => if a.isZero then [φ.neg] else [φ]
  | .refl φ => [φ.reflected]
  | .truth _ | .rep _ => []

/-- The stages that (H2) speaks of. -/
def Rule.controlled : Rule → List Ordinal
  | .conj φ => φ.supp
  | .disj _ a | .rep a => a.supp
  | _ => []

/-- A finite part of a proof: the labels and the rule of a node, and some of its premises. -/
inductive Fragment
  | node (labels : Labels) (rule : Rule) (premises : List (Term Ordinal × Fragment))

/-- Eⁿ(Q). -/
def Code.Epow : Nat → Code → Code
  | 0, Q => Q
  | n + 1, Q => .E (Epow n Q)

variable [Settings]

/-- What a rule asks of the height `o` of its conclusion (7.3). -/
def Rule.Fits (o : Ordinal) : Rule → Prop
  | .disj _ a => ∀ γ ∈ a.supp, γ < o
  | .refl _ => Omega ≤ o
  | _ => True

namespace Code

/-- Step (i) of 7.6. -/
def labels : Code → Labels
  | P σ => Basic.labels σ
  | I φ a Q => Inversion.labels φ a Q.labels
  | R φ Q₀ Q₁ => Reduction.labels φ Q₀.labels Q₁.labels
  | E Q => Elimination.labels Q.labels
  | B φ γ Q => Boundedness.labels φ γ Q.labels
  | C t Q => Collapsing.labels t Q.labels

/-- l -/
abbrev sequent (Q : Code) : List (Formula Ordinal) := Q.labels.sequent
/-- o -/
abbrev height (Q : Code) : Ordinal := Q.labels.height
/-- d -/
abbrev cutRank (Q : Code) : Nat := Q.labels.cutRank
abbrev h0 (Q : Code) : Ordinal := Q.labels.h0
abbrev h1 (Q : Code) : List Ordinal := Q.labels.h1

/-- Step (ii) of 7.6. -/
def step : Code → Step
  | P σ => Basic.step σ
  | I φ a Q => Inversion.step φ a Q.step
  | R φ Q₀ Q₁ => Reduction.step φ Q₀.step Q₁
  | E Q => Elimination.step Q.step
  | B φ γ Q => if Boundedness.intended φ γ Q.labels then Boundedness.step φ γ Q.step else Q.step
  | C t Q => if Collapsing.intended t Q.labels then Collapsing.step height t Q Q.step else Q.step

/-- r -/
abbrev rule (Q : Code) : Rule := Q.step.rule
/-- n -/
abbrev premise (Q : Code) (a : Term Ordinal) : Code := Q.step.premise a

/-- The codes of the paper: each function symbol meets its side conditions. -/
def WF : Code → Prop
  | P σ => (∀ a ∈ σ, a.WF) ∧ (Position.locate σ).isSome = true
  | I φ a Q => φ.WF ∧ φ.kind = .conj ∧ a.WF ∧ φ.index Ordinal.cmp a = true ∧ Q.WF
  | R φ Q₀ Q₁ => φ.WF ∧ φ.kind = .conj ∧ 2 ≤ φ.rank ∧ Q₀.WF ∧ Q₁.WF
  | E Q => Q.WF
  | B φ γ Q => φ.WF ∧ γ.IsStage ∧ Q.WF
  | C t Q => t.WF ∧ Q.WF

/-- n̄ (7.2). -/
def follow (Q : Code) (σ : List (Term Ordinal)) : Code := σ.foldl premise Q

/-- `σ ∈ [Q]` (7.2). -/
def InTree : Code → List (Term Ordinal) → Prop
  | _, [] => True
  | Q, a :: σ => Q.rule.Arity a ∧ InTree (Q.premise a) σ

/-- `t ∈ H_t(∅)`, and `Q` is `t`-collapsing (9.3). -/
abbrev collapsing (t : Ordinal) (Q : Code) : Bool := Collapsing.intended t Q.labels

/-- H_Q(x) (8.6). -/
abbrev hull (Q : Code) (x : List Ordinal) : Ordinal → Prop := H Q.h0 (Q.h1 ++ x)

/-- The rule of `Q` is a rule, and the six conditions hold for the premises in `A`. -/
structure CorrectFor (Q : Code) (A : Term Ordinal → Prop) : Prop where
  /-- 6.1 -/
  valid : Q.rule.Valid
  /-- (L) of 7.3 -/
  L : (∀ φ ∈ Q.rule.principal, φ ∈ Q.sequent) ∧ Q.rule.Fits Q.height ∧ ∀ a, A a →
    (Q.premise a).height < Q.height ∧ ∀ φ ∈ (Q.premise a).sequent, φ ∈ Q.sequent ∨ φ ∈ Q.rule.minor a
  /-- (C1) of 7.10 -/
  C1 : ∀ φ, Q.rule = .cut φ → φ.rank < Q.cutRank
  /-- (C2) of 7.10 -/
  C2 : ∀ a, A a → (Q.premise a).cutRank ≤ Q.cutRank
  /-- (H1) of 8.7 -/
  H1 : Q.hull [] Q.height
  /-- (H2) of 8.7 -/
  H2 : ∀ γ ∈ Q.rule.controlled, Q.hull [] γ
  /-- (H3) of 8.7 -/
  H3 : ∀ a, A a → (Q.premise a).h0 ≤ Q.h0 ∧ ∀ γ ∈ (Q.premise a).h1, Q.hull a.supp γ

/-- The conditions hold for every premise in the arity. -/
abbrev LocallyCorrect (Q : Code) : Prop := Q.CorrectFor Q.rule.Arity

/-- [Q] is a (u,α)-proof (6.2, 7.5): each of its nodes is locally correct. -/
def IsProof (Q : Code) : Prop := ∀ σ, Q.InTree σ → (Q.follow σ).LocallyCorrect

/-- `Q` has these labels and this rule. -/
structure HasLabels (Q : Code) (l : Labels) (r : Rule) : Prop where
  sequent : SameMembers Q.sequent l.sequent
  rule : Q.rule.Same r
  height : Q.height = l.height
  cutRank : Q.cutRank = l.cutRank
  h0 : Q.h0 = l.h0
  h1 : SameMembers Q.h1 l.h1

/-- Each path of the fragment lies in [Q] and has the given labels there, and each node meets the
conditions for the premises that the fragment lists. It says nothing of other premises. -/
inductive Unfolds : Code → Fragment → Prop
  | node {Q l r premises} : Q.HasLabels l r → Q.CorrectFor (fun a => ∃ p ∈ premises, p.1 = a) →
    (∀ p ∈ premises, Q.rule.Arity p.1) → (∀ p ∈ premises, Unfolds (Q.premise p.1) p.2) →
    Unfolds Q (.node l r premises)

end Code

end Bachmann
