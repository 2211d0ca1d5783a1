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

/-- Splits a list by the binary digits of a hash, so that a wide node is not compared pair by pair. -/
def distinct [DecidableEq A] (hash : A → Nat) (digits : Nat) : List A → Bool :=
  digits.rec (fun l => decide l.Nodup) fun i half l =>
    let odd (a : A) : Bool := Nat.beq (Nat.mod (Nat.shiftRight (hash a) i) 2) 1
    l.rec true fun _ m _ => m.rec true fun _ _ _ =>
      both ((select odd l).rec half) ((select (fun a => (odd a).rec true false) l).rec half)

theorem distinct_eq [DecidableEq A] (hash : A → Nat) (digits : Nat) (l : List A) :
    distinct hash digits l = decide l.Nodup := by
  induction digits generalizing l with
  | zero => rfl
  | succ i ih =>
    have halves (p : A → Bool) (l : List A) : both (distinct hash i (select p l).get)
        (distinct hash i (select (fun a => (p a).rec true false) l).get) = decide l.Nodup := by
      have : (fun a => @Bool.rec (fun _ => Bool) true false (p a)) = (!p ·) := by
        funext a; cases p a <;> rfl
      rw [this, both_eq, ih, ih, select_eq, select_eq, ← Bool.decide_and, decide_eq_decide,
        ← (List.filter_append_perm p l).nodup_iff, List.nodup_append, ← and_assoc]
      exact (and_iff_left fun a m b k e => by simp_all).symm
    match l with
    | [] => rfl
    | [_] => exact (decide_eq_true (by simp)).symm
    | a :: b :: l => exact halves (fun a => Nat.beq (Nat.mod (Nat.shiftRight (hash a) i) 2) 1) (a :: b :: l)

variable [Settings]

def hash (a : Term X) : Nat := (a.map fun _ => 0).encode % 4093

/-- There are at least `n` children, with distinct indices, and each passes `above`. -/
def fans [DecidableEq X] (n : Nat) (above : F → Bool) (children : List (Term X × F)) : Bool :=
  both ((indices children).rec fun l => both (Nat.ble n l.length) (distinct hash 12 l))
    (all (above ·.2) children)

theorem fans_eq [DecidableEq X] (n : Nat) (above : F → Bool) (children : List (Term X × F)) :
    fans n above children = (atLeast n (children.map (·.1)) && children.all (above ·.2)) :=
  Bool.eq_iff_iff.2 (by simp [fans, atLeast, distinct_eq])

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
      simp [fans_eq, ih, Fragment.reaches]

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
      simp [fans_eq, ih, Search.Fragment.reaches]

end Bachmann.Check
