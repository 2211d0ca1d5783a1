module
public import Bachmann.Check.Ordinal

/-!
# Ordinals in a form that shares their parts

A height changes only a little from a code to its premise. In this form the rest of a sum and the start
of a path are subterms, and each operation recurses on a term, without fuel. So the kernel remembers
its answer for every part that has not changed.
-/

@[expose] public noncomputable section
namespace Bachmann.Check

/-- `cons e r` is ω^e + r, and `Eps` has its path backwards. -/
inductive Cantor
  | zero
  | cons (e r : Cantor)
  | Omega
  | eps (γ : Ordinal)
  | thetabar (s : Cantor)
  | Eps (ρ : List (Term Ordinal))

/-- The first entry of a sequence and the rest. Like `Shape`, it has a cheap recursor. -/
inductive Cell (α β : Type)
  | nil
  | cons (first : α) (rest : β)

def cell (ρ : List (Term Ordinal)) : Cell (Term Ordinal) (List (Term Ordinal)) :=
  ρ.rec .nil fun a ρ _ => .cons a ρ

/-! ## Supports without their finite stages, which meet every condition on a stage -/

def isFinite (γ : Ordinal) : Bool :=
  (shape γ).rec (all fun e => (exponents e).rec List.isEmpty) false (fun _ => false) (fun _ => false)
    fun _ => false

theorem isFinite_sound {γ : Ordinal} (h : isFinite γ = true) : ∃ n, γ = .ofNat n := by
  cases γ with
  | sum l =>
    replace h : ∀ e ∈ l, e.exponents = [] := by simpa [isFinite, shape] using h
    refine ⟨l.length, congrArg _ (List.eq_replicate_iff.2 ⟨rfl, fun e m => ?_⟩)⟩
    cases e <;> cases h _ m
    rfl
  | _ => cases h

def union (x y : Value (List Ordinal)) : Value (List Ordinal) := x.rec fun x => y.rec (append x)

@[simp] theorem union_eq (x y : Value (List Ordinal)) : union x y = ⟨x.get ++ y.get⟩ := append_eq ..

def infiniteOfTerm (a : Term Ordinal) : Value (List Ordinal) :=
  (termSupp a).rec (select fun γ => (isFinite γ).rec true false)

theorem mem_infiniteOfTerm {a : Term Ordinal} {γ : Ordinal} :
    γ ∈ (infiniteOfTerm a).get ↔ γ ∈ a.supp ∧ isFinite γ = false := by simp [infiniteOfTerm]

def infiniteOfPath (ρ : List (Term Ordinal)) : Value (List Ordinal) :=
  ρ.rec ⟨[]⟩ fun a _ => union (infiniteOfTerm a)

theorem mem_infiniteOfPath {ρ : List (Term Ordinal)} {γ : Ordinal} :
    γ ∈ (infiniteOfPath ρ).get ↔ γ ∈ pathSupp ρ.reverse ∧ isFinite γ = false := by
  induction ρ with
  | nil => exact ⟨nofun, nofun⟩
  | cons a ρ ih =>
    change γ ∈ (union (infiniteOfTerm a) (infiniteOfPath ρ)).get ↔ _
    rw [union_eq, List.mem_append, ih, mem_infiniteOfTerm, ← or_and_right, or_comm]
    simp only [pathSupp, List.reverse_cons, List.flatMap_append, List.flatMap_singleton, List.mem_append]

namespace Cantor

/-! ## From and to `Ordinal` -/

def ordinal (c : Cantor) : Ordinal :=
  c.rec (.sum []) (fun _ _ e r => .sum (e :: r.exponents)) .Omega .eps (fun _ => .thetabar)
    fun ρ => .Eps (reverseOnto ρ []).get

@[simp] theorem ordinal_Eps (ρ : List (Term Ordinal)) : (Eps ρ).ordinal = .Eps ρ.reverse := by
  simp [ordinal]

def ofCons (_ : Ordinal) (_ : List Ordinal) (e r : Value Cantor) : Value Cantor :=
  e.rec fun e => r.rec fun r => ⟨cons e r⟩

/-- The defaults are for terms and formulas, which stay as they are. -/
def of (s : Ordinal) : Value Cantor :=
  @Ordinal.rec (fun _ => Value Cantor) (fun _ => Value Cantor) (fun _ => Unit) (fun _ => Unit)
    (fun _ => Unit) (fun _ => Unit) (fun _ => id) ⟨Omega⟩ (fun γ _ => ⟨eps γ⟩)
    (fun _ s => s.rec fun s => ⟨thetabar s⟩) (fun σ _ => (reverseOnto σ []).rec fun ρ => ⟨Eps ρ⟩)
    ⟨zero⟩ ofCons default default default default default default default default default default
    default s

@[simp] theorem ordinal_of (s : Ordinal) : (of s).get.ordinal = s := by
  induction s using Ordinal.induction with
  | sum l ih =>
    induction l with
    | nil => rfl
    | cons e l rest =>
      change Ordinal.sum ((of e).get.ordinal :: (of (.sum l)).get.ordinal.exponents) = _
      rw [ih e (.head _), rest fun s m => ih s (.tail _ m)]
      rfl
  | thetabar s ih => exact congrArg Ordinal.thetabar ih
  | Eps σ => exact (ordinal_Eps (reverseOnto σ []).get).trans (by simp)
  | _ => rfl

/-- The first exponent, and the rest of the sum. -/
def split (c : Cantor) : Cell Cantor Cantor :=
  c.rec .nil (fun e r _ _ => .cons e r) (.cons Omega zero) (fun γ => .cons (eps γ) zero)
    (fun s _ => .cons (thetabar s) zero) fun ρ => .cons (Eps ρ) zero

theorem split_cases (c : Cantor) : c = zero ∨
    ∃ e r, split c = .cons e r ∧ c.ordinal.exponents = e.ordinal :: r.ordinal.exponents := by
  cases c <;> first | exact .inl rfl | exact .inr ⟨_, _, rfl, rfl⟩

/-- The argument of ϑ̄. -/
def argument (c : Cantor) : Option Cantor :=
  c.rec none (fun _ _ _ _ => none) none (fun _ => none) (fun s _ => some s) fun _ => none

theorem argument_sound {c s : Cantor} (h : argument c = some s) : c.ordinal = .thetabar s.ordinal := by
  cases c <;> cases h
  rfl

def infinite (c : Cantor) : Value (List Ordinal) :=
  c.rec ⟨[]⟩ (fun _ _ => union) ⟨[]⟩ (fun γ => (isFinite γ).rec ⟨[γ]⟩ ⟨[]⟩)
    (fun s _ => ⟨[.thetabar s.ordinal]⟩) infiniteOfPath

theorem mem_infinite {c : Cantor} {γ : Ordinal} :
    γ ∈ c.infinite.get ↔ γ ∈ c.ordinal.supp ∧ isFinite γ = false := by
  induction c with
  | zero | Omega => exact ⟨nofun, nofun⟩
  | cons e r first rest =>
    change γ ∈ (union e.infinite r.infinite).get ↔ γ ∈ (Ordinal.sum (e.ordinal :: r.ordinal.exponents)).supp ∧ _
    rw [union_eq, List.mem_append, first, rest, ← or_and_right, Ordinal.mem_supp (s := .sum _),
      Ordinal.mem_supp (s := r.ordinal)]
    simp [Ordinal.exponents]
  | eps δ => cases h : isFinite δ <;> simp +contextual [infinite, ordinal, Ordinal.supp, h]
  | thetabar s => exact ⟨fun m => ⟨m, List.mem_singleton.1 m ▸ rfl⟩, And.left⟩
  | Eps ρ => rw [ordinal_Eps]; exact mem_infiniteOfPath

/-! ## Equality, and a hash -/

def samePath (ρ : List (Term Ordinal)) : List (Term Ordinal) → Bool :=
  ρ.rec (fun τ => (cell τ).rec true fun _ _ => false) fun a _ rest τ =>
    (cell τ).rec false fun b τ => (rest τ).rec false (sameTerm a b)

theorem samePath_sound {ρ τ : List (Term Ordinal)} (h : samePath ρ τ = true) : ρ = τ := by
  induction ρ generalizing τ with
  | nil => cases τ <;> first | rfl | cases h
  | cons a ρ ih =>
    cases τ with
    | nil => cases h
    | cons b τ =>
      obtain ⟨rest, last⟩ := both_true (a := samePath ρ τ) (b := sameTerm a b) h
      rw [ih rest, of_decide_eq_true ((sameTerm_eq a b).symm.trans last)]

def sameCons (_ _ : Cantor) (e r : Cantor → Bool) (t : Cantor) : Bool :=
  t.rec false (fun f q _ _ => (r q).rec false ((e f).rec false true)) false (fun _ => false)
    (fun _ _ => false) fun _ => false

def same (s : Cantor) : Cantor → Bool :=
  s.rec (fun t => (split t).rec true fun _ _ => false) sameCons
    (fun t => sameOrdinal .Omega t.ordinal) (fun γ t => sameOrdinal (.eps γ) t.ordinal)
    (fun _ s t => t.argument.rec false fun t => (s t).rec false true)
    fun ρ => Cantor.rec false (fun _ _ _ _ => false) false (fun _ => false) (fun _ _ => false) (samePath ρ)

theorem same_sound {s t : Cantor} (h : same s t = true) : s.ordinal = t.ordinal := by
  induction s generalizing t with
  | zero => cases t <;> first | rfl | cases h
  | Omega | eps => exact of_decide_eq_true ((sameOrdinal_eq ..).symm.trans h)
  | cons e r first rest =>
    cases t with
    | cons f q =>
      obtain ⟨tails, heads⟩ := both_true (a := same r q) (b := both (same e f) true) h
      change Ordinal.sum (e.ordinal :: r.ordinal.exponents) = _
      rw [first (both_true heads).1, rest tails]
      rfl
    | _ => cases h
  | thetabar s ih =>
    cases t with
    | thetabar t => exact congrArg Ordinal.thetabar (ih (both_true (a := same s t) (b := true) h).1)
    | _ => cases h
  | Eps ρ =>
    cases t with
    | Eps τ => rw [samePath_sound h]
    | _ => cases h

def is (c : Cantor) (s : Ordinal) : Bool := (of s).rec c.same

theorem is_sound {c : Cantor} {s : Ordinal} (h : c.is s = true) : c.ordinal = s :=
  (same_sound h).trans (ordinal_of s)

def mix (m n : Nat) : Nat := Nat.mod (Nat.add (Nat.mul (Nat.add m 7) 211) n) 1000003

def hashEntry (a : Term Ordinal) : Nat := (numeral a).rec 0 Nat.succ

def hash (c : Cantor) : Nat :=
  c.rec 0 (fun _ _ => mix) 1 (fun _ => 2) (fun _ => mix 3) (List.rec 4 fun a _ n => mix n (hashEntry a))

end Cantor
end Bachmann.Check
