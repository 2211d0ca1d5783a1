module
public import Bachmann.Check.Cantor

/-!
# Comparison and addition in the form `Cantor`
-/

@[expose] public noncomputable section
namespace Bachmann.Check

/-- The kernel remembers `o` only where a recursor asks for it. -/
abbrev remembered (o : Ordering) : Ordering := o.rec .lt .eq .gt

theorem remembered_eq (o : Ordering) : remembered o = o := by cases o <;> rfl

theorem ordering_then (o p : Ordering) : @Ordering.rec (fun _ => Ordering) .lt p .gt o = o.then p := by
  cases o <;> rfl

theorem kleeneBrouwer_snoc {T : Type} (cmp : T → T → Ordering) (σ τ : List T) (a b : T) :
    kleeneBrouwer cmp (σ ++ [a]) (τ ++ [b]) =
      if σ.length < τ.length then (kleeneBrouwer cmp (σ ++ [a]) τ).then .gt
      else if τ.length < σ.length then (kleeneBrouwer cmp σ (τ ++ [b])).then .lt
      else (kleeneBrouwer cmp σ τ).then (cmp a b) := by
  induction σ generalizing τ with
  | nil => rcases τ with _ | ⟨_, _ | _⟩ <;> simp [kleeneBrouwer, Ordering.then_assoc]
  | cons c σ ih =>
    cases τ with
    | nil => cases σ <;> simp [kleeneBrouwer, Ordering.then_assoc]
    | cons d τ =>
      simp only [List.cons_append, kleeneBrouwer, ih, List.length_cons, Nat.add_lt_add_iff_right,
        Ordering.then_assoc, apply_ite (cmp c d).then]

def length (ρ : List (Term Ordinal)) : Nat := ρ.rec 0 fun _ _ => Nat.succ

theorem length_eq (ρ : List (Term Ordinal)) : length ρ = ρ.length := by
  induction ρ with
  | nil => rfl
  | cons _ _ ih => exact congrArg Nat.succ ih

variable [Settings]

theorem ofNat_lt {s : Ordinal} (h : s.isEpsilon = true) (n : Nat) : Ordinal.ofNat n < s := by
  have zero : Ordinal.cmp (.sum []) s = .lt := by cases s <;> first | exact Ordinal.cmp_eq .. | cases h
  cases n with
  | zero => exact zero
  | succ n =>
    have : s.exponents = [s] := by cases s <;> first | rfl | cases h
    change Ordinal.cmp _ _ = _
    rw [Ordinal.cmp_exponents, this]
    exact congrArg (Ordering.then · _) zero

namespace Cantor

def cmpPathCons (a : Term Ordinal) (ρ : List (Term Ordinal)) (start : List (Term Ordinal) → Ordering)
    (τ : List (Term Ordinal)) : Ordering :=
  τ.rec .lt fun b τ shorter =>
    (Nat.ble (length τ) (length ρ)).rec (shorter.rec .lt .gt .gt) <|
      (Nat.ble (length ρ) (length τ)).rec ((start (b :: τ)).rec .lt .lt .gt)
        ((start τ).rec .lt (remembered (cmpEntry a b)) .gt)

def cmpPath (ρ : List (Term Ordinal)) : List (Term Ordinal) → Ordering :=
  ρ.rec (fun τ => (cell τ).rec .eq fun _ _ => .gt) cmpPathCons

theorem cmpPath_eq (ρ τ : List (Term Ordinal)) :
    cmpPath ρ τ = pathCmp Ordinal.cmp ρ.reverse τ.reverse := by
  induction ρ generalizing τ with
  | nil => cases τ with
    | nil => rfl
    | cons b τ => rw [List.reverse_cons]; cases τ.reverse <;> rfl
  | cons a ρ start =>
    induction τ with
    | nil => rw [List.reverse_cons]; cases ρ.reverse <;> rfl
    | cons b τ shorter =>
      change @Bool.rec (fun _ => Ordering) ((cmpPath (a :: ρ) τ).rec .lt .gt .gt)
        ((Nat.ble (length ρ) (length τ)).rec ((cmpPath ρ (b :: τ)).rec .lt .lt .gt)
          ((cmpPath ρ τ).rec .lt (remembered (cmpEntry a b)) .gt)) (Nat.ble (length τ) (length ρ)) = _
      rw [remembered_eq, shorter, start, start, cmpEntry, cmpStageAt_eq, cmpTerm_eq]
      simp only [pathCmp, List.reverse_cons, kleeneBrouwer_snoc, List.length_reverse, length_eq,
        ordering_then, bool_rec, nat_ble, decide_eq_true_eq, ← Nat.not_lt, ite_not]

def cmpZero (t : Cantor) : Ordering := (split t).rec .eq fun _ _ => .lt

theorem cmpZero_eq (t : Cantor) : cmpZero t = Ordinal.cmp (.sum []) t.ordinal := by
  rw [Ordinal.cmp_exponents]
  cases t <;> rfl

def cmpCons (_ _ : Cantor) (e r : Cantor → Ordering) (t : Cantor) : Ordering :=
  (split t).rec .gt fun f q => (e f).rec .lt ((r q).rec .lt .eq .gt) .gt

def cmpFirst (_ q : Cantor) (first _ : Ordering) : Ordering := first.rec .lt (cmpZero q) .gt

/-- Compares the ε-number `s` with any term, given how it compares with each kind of ε-number. -/
theorem cmpEpsilon_eq {s : Ordinal} (h : s.exponents = [s]) {Omega eps thetabar Eps}
    (h₁ : Omega = s.cmp .Omega) (h₂ : ∀ γ, eps γ = s.cmp (.eps γ))
    (h₃ : ∀ t o, thetabar t o = s.cmp (.thetabar t.ordinal)) (h₄ : ∀ ρ, Eps ρ = s.cmp (Cantor.Eps ρ).ordinal)
    (t : Cantor) : @Cantor.rec (fun _ => Ordering) .gt cmpFirst Omega eps thetabar Eps t = s.cmp t.ordinal := by
  induction t with
  | zero => rw [Ordinal.cmp_exponents, h]; rfl
  | cons e r first =>
    dsimp only
    rw [cmpFirst, first, ordering_then, cmpZero_eq, Ordinal.cmp_exponents s (cons e r).ordinal, h,
      Ordinal.cmp_exponents (.sum [])]
    rfl
  | Omega => exact h₁
  | eps γ => exact h₂ γ
  | thetabar t => exact h₃ t _
  | Eps ρ => exact h₄ ρ

def cmpOmega (t : Cantor) : Ordering := t.rec .gt cmpFirst .eq (fun _ => .gt) (fun _ _ => .gt) fun _ => .lt

def cmpSmall (γ : Ordinal) (t : Cantor) : Ordering :=
  t.rec .gt cmpFirst .lt (fun δ => Check.cmp (.eps γ) (.eps δ))
    (fun t _ => Check.cmp (.eps γ) (.thetabar t.ordinal)) fun _ => .lt

def supportBelow (s t : Cantor) : Bool := s.infinite.rec (all (lt · (.thetabar t.ordinal)))

theorem supportBelow_eq (s t : Cantor) :
    supportBelow s t = s.ordinal.supp.all (Ordinal.cmp · (.thetabar t.ordinal) == .lt) := by
  rw [Bool.eq_iff_iff]
  simp only [supportBelow, all_eq, lt_eq, List.all_eq_true, mem_infinite, decide_eq_true_eq, beq_iff_eq]
  refine ⟨fun h γ m => ?_, fun h γ m => h γ m.1⟩
  cases finite : isFinite γ
  · exact h γ ⟨m, finite⟩
  · exact (isFinite_sound finite).elim fun n e => e ▸ ofNat_lt rfl n

def cmpThetabar (s : Cantor) (arguments : Cantor → Ordering) (t : Cantor) : Ordering :=
  t.rec .gt cmpFirst .lt (fun γ => Check.cmp (.thetabar s.ordinal) (.eps γ))
    (fun t _ => (arguments t).rec ((supportBelow s t).rec .gt .lt) .eq ((supportBelow t s).rec .lt .gt))
    fun _ => .lt

def cmpLarge (ρ : List (Term Ordinal)) (t : Cantor) : Ordering :=
  t.rec .gt cmpFirst .gt (fun _ => .gt) (fun _ _ => .gt) (cmpPath ρ)

def cmp (s t : Cantor) : Ordering :=
  ((s.rec cmpZero cmpCons cmpOmega cmpSmall cmpThetabar cmpLarge : Cantor → Ordering) t).rec .lt .eq .gt

theorem cmp_eq (s t : Cantor) : cmp s t = Ordinal.cmp s.ordinal t.ordinal := by
  refine (remembered_eq _).trans ?_
  have unfold {s t : Ordinal} := (Ordinal.cmp_eq s t).symm
  induction s generalizing t with
  | zero => exact cmpZero_eq t
  | cons e r first rest =>
    dsimp only
    rw [Ordinal.cmp_exponents]
    obtain rfl | ⟨f, q, cell, exponents⟩ := split_cases t
    · rfl
    · rw [cmpCons, cell, exponents]
      dsimp only
      rw [first, rest, ordering_then, ordering_then, Ordering.then_eq, Ordinal.cmp_exponents r.ordinal]
      rfl
  | Omega =>
    exact cmpEpsilon_eq (s := .Omega) rfl (Ordinal.cmp_self _).symm (fun _ => @unfold .Omega (.eps _))
      (fun _ _ => @unfold .Omega (.thetabar _)) (fun _ => @unfold .Omega (.Eps _)) t
  | eps γ =>
    exact cmpEpsilon_eq (s := .eps γ) rfl (@unfold (.eps γ) .Omega) (fun _ => by rw [Check.cmp_eq])
      (fun _ _ => by rw [Check.cmp_eq]) (fun _ => @unfold (.eps γ) (.Eps _)) t
  | thetabar s ih =>
    refine cmpEpsilon_eq (s := .thetabar s.ordinal) rfl (@unfold (.thetabar _) .Omega)
      (fun _ => by rw [Check.cmp_eq]) (fun t _ => ?_) (fun _ => @unfold (.thetabar _) (.Eps _)) t
    rw [Ordinal.cmp_eq (.thetabar _), Ordinal.cmpStep, supportBelow_eq, supportBelow_eq, bool_rec, bool_rec]
    exact (congrArg _ (ih t)).trans (by cases Ordinal.cmp s.ordinal t.ordinal <;> rfl)
  | Eps ρ =>
    exact cmpEpsilon_eq (s := (Eps ρ).ordinal) rfl (@unfold (.Eps _) .Omega) (fun _ => @unfold (.Eps _) (.eps _))
      (fun _ _ => @unfold (.Eps _) (.thetabar _))
      (fun τ => by rw [ordinal_Eps, ordinal_Eps, Ordinal.cmp_Eps, cmpPath_eq]) t

def lt (s t : Cantor) : Bool := (cmp s t).rec true false false

def le (s t : Cantor) : Bool := (cmp s t).rec true true false

@[simp] theorem lt_eq (s t : Cantor) : lt s t = decide (s.ordinal < t.ordinal) := by
  rw [← Check.lt_eq, lt, cmp_eq, ← Check.cmp_eq]; rfl

@[simp] theorem le_eq (s t : Cantor) : le s t = decide (s.ordinal ≤ t.ordinal) := by
  rw [← Check.le_eq, le, cmp_eq, ← Check.cmp_eq]; rfl

def max (s t : Value Cantor) : Value Cantor := s.rec fun s => t.rec fun t => (le s t).rec ⟨s⟩ ⟨t⟩

@[simp] theorem max_eq (s t : Value Cantor) : (max s t).get.ordinal = s.get.ordinal.max t.get.ordinal := by
  simp only [max, bool_rec, le_eq, decide_eq_true_eq, Ordinal.max]; split <;> rfl

def omegaPow (c : Cantor) : Value Cantor :=
  c.rec ⟨cons zero zero⟩ (fun e r _ _ => ⟨cons (cons e r) zero⟩) ⟨Omega⟩ (fun γ => ⟨eps γ⟩)
    (fun s _ => ⟨thetabar s⟩) fun ρ => ⟨Eps ρ⟩

omit [Settings] in
@[simp] theorem omegaPow_eq (c : Cantor) : c.omegaPow.get.ordinal = c.ordinal.omegaPow := by cases c <;> rfl

/-- The exponent `d` before `rest`, unless `e` absorbs it and only `m` is left. -/
def keep (e m d : Cantor) (rest : Value Cantor) : Value Cantor :=
  (le e d).rec ⟨m⟩ (rest.rec fun r => ⟨cons d r⟩)

/-- The summands of `s` that `e` does not absorb, followed by those of `m`. -/
def onto (e m s : Cantor) : Value Cantor :=
  s.rec ⟨m⟩ (fun d _ _ => keep e m d) (keep e m Omega ⟨m⟩) (fun γ => keep e m (eps γ) ⟨m⟩)
    (fun s _ => keep e m (thetabar s) ⟨m⟩) fun ρ => keep e m (Eps ρ) ⟨m⟩

theorem onto_eq (e m s : Cantor) : (onto e m s).get.ordinal.exponents =
    s.ordinal.exponents.takeWhile (e.ordinal ≤ ·) ++ m.ordinal.exponents := by
  have step (d rest l) (h : rest.get.ordinal.exponents = List.takeWhile (e.ordinal ≤ ·) l ++ m.ordinal.exponents) :
      (keep e m d rest).get.ordinal.exponents
        = (d.ordinal :: l).takeWhile (e.ordinal ≤ ·) ++ m.ordinal.exponents := by
    rw [keep, le_eq, List.takeWhile_cons]
    cases decide (e.ordinal ≤ d.ordinal)
    · rfl
    · exact congrArg (d.ordinal :: ·) h
  induction s with
  | zero => rfl
  | cons d r _ rest => exact step d (onto e m r) _ rest
  | _ => exact step _ ⟨m⟩ [] rfl

/-- ω^e + r. -/
def alone (e r : Cantor) : Value Cantor := (split r).rec e.omegaPow fun _ _ => ⟨cons e r⟩

/-- ω^d + q + ω^e + r, where `e` does not absorb `d`. -/
def behind (d q e r : Cantor) : Value Cantor :=
  (split q).rec ⟨cons d (cons e r)⟩ fun _ _ => (onto e (cons e r) q).rec fun m => ⟨cons d m⟩

def add (s t : Cantor) : Value Cantor :=
  (split t).rec ⟨s⟩ fun e r => (split s).rec (alone e r) fun d q => (le e d).rec (alone e r) (behind d q e r)

@[simp] theorem add_eq (s t : Cantor) : (add s t).get.ordinal = s.ordinal + t.ordinal := by
  change _ = Ordinal.add ..
  obtain rfl | ⟨e, r, cell, exponents⟩ := split_cases t
  · rfl
  have absorbed : (alone e r).get.ordinal = .ofExponents (e.ordinal :: r.ordinal.exponents) := by
    cases r <;> first | exact omegaPow_eq e | rfl
  rw [add, Ordinal.add, cell, exponents]
  obtain rfl | ⟨d, q, cell, exponents⟩ := split_cases s
  · exact absorbed
  have kept : (behind d q e r).get.ordinal = .sum (d.ordinal :: (onto e (cons e r) q).get.ordinal.exponents) := by
    cases q <;> rfl
  dsimp only
  rw [cell, exponents, List.takeWhile_cons]
  dsimp only
  rw [le_eq]
  cases decide (e.ordinal ≤ d.ordinal)
  · exact absorbed
  · rw [onto_eq] at kept
    exact kept.trans (by cases List.takeWhile _ q.ordinal.exponents <;> rfl)

end Cantor
end Bachmann.Check
