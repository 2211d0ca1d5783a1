module
public import Bachmann.Check.Value
public import Bachmann.Spec.Extent

/-!
# Tests for the extent of a fragment

They run on the whole of a large fragment at once, so they do little for each node.
-/

@[expose] public noncomputable section
namespace Bachmann.Check

variable {A F X : Type}

theorem forall_graft [DecidableEq A] {P : A → F → Prop} {first rest : List (A × F)} {b G merge}
    (f : ∀ p ∈ first, P p.1 p.2) (g : ∀ p ∈ (b, G) :: rest, P p.1 p.2)
    (merged : ∀ F, P b F → P b (merge F)) : ∀ p ∈ graft first b merge G rest, P p.1 p.2 := by
  unfold graft
  split
  · refine List.forall_mem_append.2 ⟨List.forall_mem_map.2 fun p m => ?_, fun p m => g p (.tail _ m)⟩
    split
    next e => exact merged _ (e ▸ f p m)
    next => exact f p m
  · exact List.forall_mem_append.2 ⟨f, g⟩

def indices (children : List (A × F)) : Value (List A) :=
  children.rec ⟨[]⟩ fun p _ rest => p.rec fun a _ => cons a rest

@[simp] theorem indices_eq (children : List (A × F)) : indices children = ⟨children.map (·.1)⟩ := by
  induction children with
  | nil => rfl
  | cons p l ih => change cons p.1 (indices l) = _; rw [ih]; rfl

/-- There are at least `n` children, and each passes `above`. -/
def fans [DecidableEq A] (n : Nat) (above : F → Bool) (children : List (A × F)) : Bool :=
  both ((literal n).rec fun n => (indices children).rec (atLeast n)) (all (above ·.2) children)

variable [Settings]

def reaches (width depth : Nat) : Fragment → Bool :=
  depth.rec (fun _ => true) fun _ above F => F.casesOn fun _ r => fans (r.wanted width) above

def Test.reaches {width depth : Nat} {F : Fragment} : Test (F.reaches width depth = true) where
  run := Check.reaches width depth F
  sound := by
    suffices ∀ F, Check.reaches width depth F = F.reaches width depth from this F ▸ id
    induction depth with
    | zero => exact fun _ => rfl
    | succ d ih =>
      intro ⟨_, r, premises⟩
      change fans _ (Check.reaches width d) premises = _
      simp [fans, ih, Fragment.reaches]

def searchReaches [DecidableEq X] (width depth : Nat) : Nat → Search.Fragment X → Bool :=
  depth.rec (fun _ _ => true) fun _ above n F =>
    (literal n.succ).rec fun next => F.casesOn fun Γ => fans (Search.wanted width n Γ) (above next)

def Test.searchReaches [DecidableEq X] {width depth level : Nat} {F : Search.Fragment X} :
    Test (F.reaches width depth level = true) where
  run := Check.searchReaches width depth level F
  sound := by
    suffices ∀ n (F : Search.Fragment X), Check.searchReaches width depth n F = F.reaches width depth n
      from this level F ▸ id
    induction depth with
    | zero => exact fun _ _ => rfl
    | succ d ih =>
      intro n ⟨Γ, children⟩
      change fans _ (Check.searchReaches width d (n + 1)) children = _
      simp [fans, ih, Search.Fragment.reaches]

end Bachmann.Check
