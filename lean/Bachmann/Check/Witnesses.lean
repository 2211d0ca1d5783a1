module
public import Bachmann.Check.CantorOrder
public import Bachmann.Check.Packing
public import Bachmann.Check.Table

/-!
# The witnesses for an unfolding

The engine lists the formulas and the bounds that the kernel will meet. A sequent is then a set of
positions, held in the bits of a number, and the greatest of some bounds is the greatest of their
positions. So the kernel does not search a sequent for a formula, or a set of stages for the largest.

Every theorem holds of all lists. Where they lack something or are out of order, a test on the positions
fails, and the checker falls back on the terms themselves.
-/

@[expose] public noncomputable section
namespace Bachmann.Check

class Witnesses where
  formulas : List (Formula Ordinal)
  /-- Arguments of ϑ̄, in increasing order. -/
  ladder : List Ordinal

/-- Where none are given, there are none. -/
instance : Witnesses := ⟨[], []⟩

open Cantor (mix)

def hashOrdinal (s : Ordinal) : Nat := (Cantor.of s).rec Cantor.hash

def hashArg {T : Type} (hash : T → Nat) (a : Arg T) : Nat := a.rec id hash

def hashForm {T : Type} (hash : T → Nat) (φ : Form T) : Nat :=
  φ.rec (fun r a b => mix (Nat.add r.tag (hashArg hash a)) (hashArg hash b))
    (fun k _ _ m => mix (Nat.add k.tag m)) (fun k b _ => mix (Nat.add k.tag (hashArg hash b)))
    fun k _ => mix k.tag

def hashTerm (a : Term Ordinal) : Nat :=
  (numeral a).rec (a.fold (fun v => v.rec id 0 id) hashOrdinal fun s _ φ => mix (hashOrdinal s) (hashForm id φ))
    (mix 1)

def hashFormula (φ : Formula Ordinal) : Nat := hashForm hashTerm φ

variable [W : Witnesses]

/-! ## Sequents as numbers -/

/-- The position of a formula, counted from 1. All that are not listed have the position 0. -/
def position (φ : Formula Ordinal) : Nat :=
  (find hashFormula W.formulas (hashFormula φ) (sameFormula φ)).rec 0 fun e => e.index.succ

theorem position_sound {φ : Formula Ordinal} (h : position φ ≠ 0) :
    W.formulas[position φ - 1]? = some φ := by
  unfold position at h ⊢
  cases found : find hashFormula W.formulas (hashFormula φ) (sameFormula φ) with
  | none => rw [found] at h; exact (h rfl).elim
  | some e =>
    obtain ⟨listed, same⟩ := find_sound found
    exact listed.trans (congrArg some (of_decide_eq_true ((sameFormula_eq ..).symm.trans same)).symm)

theorem position_inj {φ ψ : Formula Ordinal} (h : position φ ≠ 0) (e : position ψ = position φ) : ψ = φ :=
  Option.some.inj <| (position_sound (e ▸ h)).symm.trans (e ▸ position_sound h)

def bit (φ : Formula Ordinal) : Nat := Nat.pow 2 (position φ)

theorem testBit_bit (φ : Formula Ordinal) (i : Nat) : (bit φ).testBit i = decide (position φ = i) :=
  Nat.testBit_two_pow

def mask (Γ : List (Formula Ordinal)) : Nat := Γ.rec 0 fun φ _ => Nat.lor (bit φ)

/-- The bit of `φ`, if it has one of its own. -/
def ownBit (φ : Formula Ordinal) : Nat := (Nat.beq (position φ) 0).rec (bit φ) 0

def erase (m bits : Nat) : Nat := Nat.xor (Nat.lor m bits) bits

/-- `m` has the bit of each formula of `Γ`, and of no other listed formula. -/
structure Masks (m : Nat) (Γ : List (Formula Ordinal)) : Prop where
  has : ∀ φ ∈ Γ, m.testBit (position φ) = true
  only : ∀ φ, position φ ≠ 0 → m.testBit (position φ) = true → φ ∈ Γ

namespace Masks
variable {m n : Nat} {Γ Δ : List (Formula Ordinal)}

theorem congr (h : Masks m Γ) (same : ∀ φ, φ ∈ Δ ↔ φ ∈ Γ) : Masks m Δ :=
  ⟨fun φ k => h.has φ ((same φ).1 k), fun φ listed k => (same φ).2 (h.only φ listed k)⟩

theorem append (g : Masks m Γ) (d : Masks n Δ) : Masks (Nat.lor m n) (Γ ++ Δ) := by
  have or (i) : (Nat.lor m n).testBit i = true ↔ m.testBit i = true ∨ n.testBit i = true := by
    rw [← Bool.or_eq_true, ← Nat.testBit_or]; rfl
  exact ⟨fun φ k => (or _).2 ((List.mem_append.1 k).imp (g.has φ) (d.has φ)),
    fun φ listed k => List.mem_append.2 (((or _).1 k).imp (g.only φ listed) (d.only φ listed))⟩

theorem cons (φ : Formula Ordinal) (h : Masks m Γ) : Masks (Nat.lor (bit φ) m) (φ :: Γ) :=
  append (Γ := [φ]) ⟨by simp [testBit_bit], fun _ listed k =>
    position_inj listed (of_decide_eq_true (testBit_bit .. ▸ k)) ▸ .head _⟩ h

theorem of (Γ : List (Formula Ordinal)) : Masks (mask Γ) Γ := by
  induction Γ with
  | nil => exact ⟨nofun, fun _ _ k => nomatch (Nat.zero_testBit _).symm.trans k⟩
  | cons φ _ ih => exact ih.cons φ

theorem erase (φ : Formula Ordinal) (h : Masks m Γ) : Masks (erase m (ownBit φ)) (Γ.filter (· ≠ φ)) := by
  have own (ψ) : (ownBit φ).testBit (position ψ) = true ↔ ψ = φ ∧ position ψ ≠ 0 := by
    simp only [ownBit, bool_rec, nat_beq, decide_eq_true_eq]
    split
    next unlisted => exact ⟨by simp, fun k => (k.2 (k.1 ▸ unlisted)).elim⟩
    next listed =>
      rw [testBit_bit, decide_eq_true_eq]
      exact ⟨fun e => ⟨position_inj listed e.symm, e ▸ listed⟩, fun k => k.1 ▸ rfl⟩
  have bits (b i) : (Check.erase m b).testBit i = true ↔ m.testBit i = true ∧ ¬ b.testBit i = true := by
    rw [show Check.erase m b = (m ||| b) ^^^ b from rfl, Nat.testBit_xor, Nat.testBit_or]
    cases m.testBit i <;> cases b.testBit i <;> decide
  constructor <;> intro ψ <;> rw [bits, own, List.mem_filter, decide_eq_true_eq]
  · exact fun k => ⟨h.has ψ k.1, fun e => k.2 e.1⟩
  · exact fun listed k => ⟨h.only ψ listed k.1, fun e => k.2 ⟨e, listed⟩⟩

/-- Each formula of the first sequent is listed, and is in the second. -/
def _root_.Bachmann.Check.isPart (m n : Nat) : Bool := Nat.beq (Nat.land m (Check.erase n 1)) m

theorem subset (g : Masks m Γ) (d : Masks n Δ) (h : isPart m n = true) : ∀ φ ∈ Γ, φ ∈ Δ := by
  intro φ k
  have bit := g.has φ k
  rw [← show m &&& ((n ||| 1) ^^^ 1) = m from Nat.eq_of_beq_eq_true h, Nat.testBit_and, Nat.testBit_xor,
    Nat.testBit_or] at bit
  have listed : position φ ≠ 0 := fun e => by simp [e] at bit
  have : Nat.testBit 1 (position φ) = false := (Nat.testBit_two_pow (n := 0)).trans (decide_eq_false listed.symm)
  exact d.only φ listed (by simp [this] at bit; exact bit.2)

end Masks

def sigmaMask : Nat := (select (lacks .conj) W.formulas).rec mask

theorem Masks.sigma {m : Nat} {Γ : List (Formula Ordinal)} (g : Masks m Γ) (h : isPart m sigmaMask = true) :
    Γ.all Form.isSigma = true :=
  List.all_eq_true.2 fun φ k => by
    have := g.subset (.of (select (lacks .conj) W.formulas).get) h φ k
    simp at this
    exact this.2

/-! ## Bounds as rungs of the ladder -/

def larger (m n : Nat) : Nat := Nat.add (Nat.sub m n) n

omit W in
@[simp] theorem larger_eq (m n : Nat) : larger m n = max m n := Nat.sub_add_eq_max m n

def onLadder (c : Cantor) : Option (Entry Ordinal) := find hashOrdinal W.ladder c.hash c.is

/-- `c` as the engine wrote it, where it did. The kernel has met that expression before. -/
def written (c : Cantor) : Value Ordinal := (onLadder c).rec ⟨c.ordinal⟩ fun e => e.rec fun _ s => ⟨s⟩

@[simp] theorem written_eq (c : Cantor) : written c = ⟨c.ordinal⟩ := by
  rw [written]
  cases found : onLadder c with
  | none => rfl
  | some e => exact congrArg _ (Cantor.is_sound (find_sound found).2).symm

/-- The number of rungs up to `c`, or more than there are. -/
def rung (c : Cantor) : Nat := ((onLadder c).rec W.ladder.length Entry.index : Nat).succ

def highest (rung : Ordinal → Nat) (x : Value (List Ordinal)) : Nat :=
  x.rec (List.rec 0 fun γ _ => larger (rung γ))

def hullRungStep (inner : Ordinal → Nat) (c : Cantor) : Nat :=
  c.argument.rec (highest inner c.infinite) fun s => larger (rung s) (highest inner s.infinite)

def hullRungAt (n : Nat) : Ordinal → Nat :=
  n.rec (fun _ => W.ladder.length.succ) fun _ inner s => (Cantor.of s).rec (hullRungStep inner)

/-- A rung from which on `s` is in H. It is to the ladder as `ceiling` is to the terms. -/
def hullRung (s : Ordinal) : Nat := hullRungAt depth s

variable [Settings]

/-- The ladder has `k` rungs, and the first `k` are at most `t`. -/
def Above (k : Nat) (t : Ordinal) : Prop := ∀ i < k, ∃ s, W.ladder[i]? = some s ∧ s ≤ t

/-- Compares `t` with one rung. The kernel remembers that those below it are in order. -/
def isAboveLiteral (k : Nat) : Cantor → Bool :=
  k.rec (fun _ => true) fun k lower t =>
    (tailFrom W.ladder k).rec false fun s _ _ => (Cantor.of s).rec fun s => both (lower s) (s.le t)

def isAbove (k : Nat) (t : Cantor) : Bool := (literal k).rec (isAboveLiteral · t)

theorem isAbove_sound {k : Nat} {t : Cantor} (h : isAbove k t = true) : Above k t.ordinal := by
  induction k generalizing t with
  | zero => nofun
  | succ k ih =>
    change (tailFrom W.ladder k).rec false (fun s _ _ => both (isAbove k (Cantor.of s).get) ((Cantor.of s).get.le t)) = true at h
    have head := (tailFrom_eq W.ladder k ▸ List.head?_drop : (tailFrom W.ladder k).head? = W.ladder[k]?)
    generalize tailFrom W.ladder k = rest at h head
    match rest with
    | s :: _ =>
      obtain ⟨lower, top⟩ := both_true h
      rw [Cantor.le_eq, Cantor.ordinal_of, decide_eq_true_eq] at top
      intro i below
      obtain below | rfl := Nat.lt_succ_iff_lt_or_eq.1 below
      · exact (ih lower i below).imp fun _ r => ⟨r.1, Ordinal.le_trans (Cantor.ordinal_of s ▸ r.2) top⟩
      · exact ⟨s, head.symm, top⟩

namespace Above
variable {k l : Nat} {t : Ordinal} {x : List Ordinal}

theorem split (h : Above (larger k l) t) : Above k t ∧ Above l t := by
  rw [larger_eq] at h
  exact ⟨fun i b => h i (Nat.lt_of_lt_of_le b (Nat.le_max_left ..)),
    fun i b => h i (Nat.lt_of_lt_of_le b (Nat.le_max_right ..))⟩

theorem not_beyond : ¬ Above W.ladder.length.succ t := fun h => by simpa using h _ (Nat.lt_succ_self _)

theorem le {c : Cantor} (h : Above (rung c) t) : c.ordinal ≤ t := by
  rw [rung] at h
  cases found : onLadder c with rw [found] at h
  | none => exact (not_beyond h).elim
  | some e =>
    obtain ⟨listed, same⟩ := find_sound found
    obtain ⟨s, at', le⟩ := h e.index (Nat.lt_succ_self _)
    rwa [Cantor.is_sound same, Option.some.inj (listed.symm.trans at')]

theorem each {rung : Ordinal → Nat} {y : Value (List Ordinal)} (h : Above (highest rung y) t) :
    ∀ γ ∈ y.get, Above (rung γ) t := by
  obtain ⟨y⟩ := y
  induction y with
  | nil => nofun
  | cons γ y ih => exact List.forall_mem_cons.2 (h.split.imp id ih)

omit W in
theorem _root_.Bachmann.Check.inH_of_infinite {γ : Ordinal}
    (h : isFinite γ = false → Bachmann.inH t x γ = true) : Bachmann.inH t x γ = true := by
  cases finite : isFinite γ
  · exact h finite
  · obtain ⟨n, rfl⟩ := isFinite_sound finite
    rw [inH_eq_all, List.all_eq_true]
    intro δ m
    obtain ⟨s, zero, m⟩ := Ordinal.mem_supp_sum.1 m
    cases List.eq_of_mem_replicate zero
    cases m

theorem inH {s : Ordinal} (h : Above (hullRung s) t) : Bachmann.inH t x s = true := by
  unfold hullRung at h
  generalize depth = n at h
  induction n generalizing s with
  | zero => exact (not_beyond h).elim
  | succ n ih =>
    have bySupport (c : Cantor) (h : Above (highest (hullRungAt n) c.infinite) t) :
        Bachmann.inH t x c.ordinal = true := by
      rw [inH_eq_all, List.all_eq_true]
      exact fun γ m => inH_of_infinite fun infinite =>
        ih (h.each γ (Cantor.mem_infinite.2 ⟨m, infinite⟩))
    change Above (hullRungStep (hullRungAt n) (Cantor.of s).get) t at h
    rw [← Cantor.ordinal_of s]
    rw [hullRungStep] at h
    cases found : (Cantor.of s).get.argument with rw [found] at h
    | none => exact bySupport _ h
    | some r => simp [Cantor.argument_sound found, inH_thetabar, h.split.1.le, bySupport r h.split.2]

end Above

end Bachmann.Check
