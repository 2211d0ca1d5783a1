module
public import Bachmann.Check.Extent
public import Bachmann.Check.Syntax

/-!
# The checker for fragments of search trees
-/

@[expose] public noncomputable section
namespace Bachmann.Check.Search
open Bachmann.Search

variable {X : Type} [DecidableEq X] [Settings] (has : X → Bool) (cmp : X → X → Ordering)

def labelOf : Search.Fragment X → List (Formula X)
  | .node Γ _ => Γ

/-- The node `σ` with label `Γ` has the child `a`, with label `Δ`. -/
def isChild (σ : List (Term X)) (Γ : List (Formula X)) (a : Term X) (Δ : List (Formula X)) : Bool :=
  both (a.supp.all has) <| ((move cmp σ Γ).child cmp Γ a).rec false fun Δ' =>
    sameList (sameForm fun a b => decide (a = b)) Δ' Δ

abbrev Verdicts (X : Type) := List (Term X) → List (Formula X) → List Bool → List Bool

def edgeCase (a : Term X) (F : Search.Fragment X) (above : Verdicts X) : Verdicts X :=
  fun σ Γ rest => (append σ [a]).rec fun τ =>
    isChild has cmp σ Γ a (labelOf F) :: above τ (labelOf F) rest

def childVerdicts (F : Search.Fragment X) : Verdicts X :=
  Search.Fragment.rec (motive_1 := fun _ => Verdicts X) (motive_2 := fun _ => Verdicts X)
    (motive_3 := fun _ => Verdicts X) (fun _ _ children => children) (fun _ _ rest => rest)
    (fun _ _ first others σ Γ rest => first σ Γ (others σ Γ rest)) (edgeCase has cmp) F

/-- One verdict for each node, in preorder. -/
def verdicts (F : Search.Fragment X) : List Bool :=
  (labelOf F).isEmpty :: childVerdicts has cmp F [] (labelOf F) []

/-- The checker. It is irreducible so that only the kernel ever runs it. -/
@[irreducible] def contains (F : Search.Fragment X) : Bool := allTrue (verdicts has cmp F)

variable {has cmp}

theorem isChild_sound {σ : List (Term X)} {Γ Δ a} (h : isChild has cmp σ Γ a Δ = true)
    (node : (pathSupp σ).all has = true ∧ label cmp σ = some Γ) :
    (pathSupp (σ ++ [a])).all has = true ∧ label cmp (σ ++ [a]) = some Δ := by
  rw [isChild, both_eq, Bool.and_eq_true] at h
  unfold label pathSupp at *
  cases e : (move cmp σ Γ).child cmp Γ a <;> rw [e] at h
  · cases h.2
  · have := of_decide_eq_true ((sameList_eq (sameForm_eq fun _ _ => rfl) ..).symm.trans h.2)
    exact ⟨by rw [List.flatMap_append, List.all_append, node.1, List.flatMap_singleton, h.1]; rfl,
      by simp [labelRev, node.2, e, this]⟩

theorem contains_sound {F : Search.Fragment X} (h : contains has cmp F = true) :
    Contains has cmp [] F := by
  let Node (σ : List (Term X)) (Γ) := (pathSupp σ).all has = true ∧ label cmp σ = some Γ
  let ofList : List (Term X × Search.Fragment X) → Verdicts X :=
    Search.Fragment.rec_1 (motive_1 := fun _ => Verdicts X) (motive_2 := fun _ => Verdicts X)
      (motive_3 := fun _ => Verdicts X) (fun _ _ children => children) (fun _ _ rest => rest)
      (fun _ _ first others σ Γ rest => first σ Γ (others σ Γ rest)) (edgeCase has cmp)
  simp only [contains, verdicts, allTrue_cons, Bool.and_eq_true, List.isEmpty_iff] at h
  refine (Search.Fragment.rec
    (motive_1 := fun F => ∀ σ rest, Node σ (labelOf F) →
      allTrue (childVerdicts has cmp F σ (labelOf F) rest) = true →
      Contains has cmp σ F ∧ allTrue rest = true)
    (motive_2 := fun cs => ∀ σ Γ rest, Node σ Γ → allTrue (ofList cs σ Γ rest) = true →
      (∀ c ∈ cs, Contains has cmp (σ ++ [c.1]) c.2) ∧ allTrue rest = true)
    (motive_3 := fun c => ∀ σ Γ rest, Node σ Γ →
      allTrue (edgeCase has cmp c.1 c.2 (childVerdicts has cmp c.2) σ Γ rest) = true →
      Contains has cmp (σ ++ [c.1]) c.2 ∧ allTrue rest = true)
    ?_ ?_ ?_ ?_ F [] [] ⟨rfl, h.1 ▸ rfl⟩ h.2).1
  · intro Γ cs ih σ rest node h
    obtain ⟨above, rest⟩ := ih σ Γ rest node h
    exact ⟨.node node.1 node.2 above, rest⟩
  · exact fun _ _ _ _ h => ⟨nofun, h⟩
  · intro ⟨a, F⟩ cs first others σ Γ rest node h
    obtain ⟨head, h⟩ := first σ Γ (ofList cs σ Γ rest) node h
    obtain ⟨tail, rest⟩ := others σ Γ rest node h
    exact ⟨List.forall_mem_cons.2 ⟨head, tail⟩, rest⟩
  · intro a F ih σ Γ rest node h
    simp only [edgeCase, append_eq, allTrue_cons, Bool.and_eq_true] at h
    exact ih _ rest (isChild_sound h.1 node) h.2

theorem contains_join {σ : List (Term X)} {F G : Search.Fragment X} (f : Contains has cmp σ F)
    (g : Contains has cmp σ G) : Contains has cmp σ (F.join G) := by
  induction g generalizing F with
  | @node σ _ ds _ _ above' ih =>
    obtain ⟨stages, label, above⟩ := id f
    match ds with
    | [] => rw [Search.Fragment.join]; exact f
    | (b, G) :: ds =>
      rw [Search.Fragment.join]
      exact .node stages label <|
        forall_graft (P := fun a => Contains has cmp (σ ++ [a])) above above' fun _ => ih _ (.head _)

end Bachmann.Check.Search
