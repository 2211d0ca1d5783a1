module

public import Bachmann.Spec.Dilator.Constructions

/-!
# Normal forms (2.7) and the minimal Bachmann-Howard fixed point

The elements of `fix T` are the terms `ϑ(σ)` for `σ` in `T (fix T)`. To make that an inductive type,
`σ` is stored in normal form: its support, and its shape over a finite order.
-/

@[expose] public noncomputable section

namespace Bachmann

variable {α : Type}

/-- Adds `x` to an increasing list, unless it is there. -/
def Order.insert (X : Order α) (x : α) : List α → List α
  | [] => [x]
  | y :: a =>
    match X.cmp x y with
    | .lt => x :: y :: a
    | .eq => y :: a
    | .gt => y :: X.insert x a

/-- A finite subset of `X` in increasing order. -/
def Order.sort (X : Order α) (a : List α) : List α := a.foldr X.insert []

/-- The normal form `⟨a, σ₀⟩` of 2.7, with `a` the support in increasing order. In `σ₀`, each element
of `a` is written as its position. -/
def Transformer.normal (T : Transformer) [DecidableEq α] (X : Order α) (σ : T.Term α) :
    List α × T.Term Nat :=
  (X.sort (T.supp σ), T.map (X.sort (T.supp σ)).idxOf σ)

/-- The term `ϑ(σ)`, where `σ` has the normal form `⟨supp, shape⟩`. -/
structure Fix (T : Transformer) where
  supp : List (Fix T)
  shape : T.Term Nat

namespace Fix

variable {T : Transformer}

mutual

/-- Equality of terms. -/
def decEq : (s t : Fix T) → Decidable (s = t)
  | ⟨a, σ⟩, ⟨b, τ⟩ =>
    have := decEqList a b
    decidable_of_iff (σ = τ ∧ a = b) (by simp [and_comm])

/-- Equality of lists of terms. -/
def decEqList : (a b : List (Fix T)) → Decidable (a = b)
  | [], [] => isTrue rfl
  | [], _ :: _ | _ :: _, [] => isFalse nofun
  | s :: a, t :: b =>
    have := decEq s t
    have := decEqList a b
    decidable_of_iff (s = t ∧ a = b) (by simp)

end

instance : DecidableEq (Fix T) := decEq

/-- The `σ` of `ϑ(σ)`. -/
def arg (s : Fix T) : T.Term (Fix T) := T.map (s.supp.getD · s) s.shape

mutual

/-- A measure that is more than twice that of any element of the support. -/
def weight : Fix T → Nat
  | ⟨a, _⟩ => 2 * weights a + 1

/-- The sum of the weights. -/
def weights : List (Fix T) → Nat
  | [] => 0
  | s :: a => weight s + weights a

end

/-- Compares `s = ϑ(σ)` with `t = ϑ(τ)`, given the comparison `X` of smaller pairs. For `σ < τ` we
have `s < t` if the support of `σ` is below `t`, and `t < s` otherwise. -/
def clause (X : Order (Fix T)) (s t : Fix T) : Ordering :=
  match (T.obj X).cmp s.arg t.arg with
  | .lt => if s.supp.all (X.cmp · t == .lt) then .lt else .gt
  | .eq => .eq
  | .gt => if t.supp.all (X.cmp · s == .lt) then .gt else .lt

/-- `clause`, iterated `n` times. -/
def cmpUpTo : Nat → Fix T → Fix T → Ordering
  | 0, _, _ => .eq
  | n + 1, ⟨a, σ⟩, ⟨b, τ⟩ => clause ⟨fun x => decide (x ∈ a ++ b), cmpUpTo n⟩ ⟨a, σ⟩ ⟨b, τ⟩

/-- The comparison of terms. Each use of `clause` lowers the sum of the weights. -/
def cmp (s t : Fix T) : Ordering := cmpUpTo (s.weight + t.weight) s t

mutual

/-- Whether a term consists of normal forms: the support increases, and the shape uses all of it. -/
def valid : Fix T → Bool
  | ⟨a, σ⟩ => allValid a && decide (a.Pairwise (cmp · · = .lt) ∧
      σ ∈ T.obj (.finite a.length) ∧ ∀ i ∈ List.range a.length, i ∈ T.supp σ)

/-- Whether all the terms are valid. -/
def allValid : List (Fix T) → Bool
  | [] => true
  | s :: a => valid s && allValid a

end

end Fix

/-- The minimal Bachmann-Howard fixed point of `T`. -/
def Transformer.fix (T : Transformer) : Order (Fix T) := ⟨Fix.valid, Fix.cmp⟩

/-- The collapse `ϑ : T (fix T) → fix T`. -/
def Transformer.theta (T : Transformer) (σ : T.Term (Fix T)) : Fix T :=
  ⟨(T.normal T.fix σ).1, (T.normal T.fix σ).2⟩

end Bachmann
