module
public import Bachmann.Theory.Ordinal.Collapse

/-!
# The operators H (8.1 to 8.5)

Their closure properties, that `inH` decides them, and that the inductive `H` is the union of the
levels of 8.1.
-/

@[expose] public noncomputable section
namespace Bachmann
open Ordinal

variable [Settings] {s s' t t' γ δ : Ordinal} {x y : List Ordinal} {m n : Nat}

theorem Ordinal.LeFin.supp (h : LeFin s.supp x) (hs : s.WF) (hγ : γ ∈ s.supp) : LeFin γ.supp x :=
  fun β hβ =>
    have ⟨δ, hδ, le⟩ := h γ hγ
    ⟨δ, hδ, le_trans (supp_le (hs.supp γ hγ).1 β hβ) le⟩

namespace H

/-! ## Closure (8.2 to 8.4) -/

theorem supp (h : H t x s) (hs : s.WF) : ∀ γ ∈ s.supp, H t x γ := by
  intro γ hγ
  cases h with
  | base le => exact .base (le.supp hs hγ)
  | collapse h le => rw [List.mem_singleton.1 hγ]; exact .collapse h le
  | closure y h stages le => exact .closure y h stages (le.supp hs hγ)

/-- The conclusion of 8.2. -/
theorem iff_supp (hs : s.WF) : H t x s ↔ ∀ γ ∈ s.supp, H t x γ := ⟨(·.supp hs), .of_supp hs⟩

/-- 8.3(a). -/
theorem of_mem (hs : s.WF) (h : s ∈ x) : H t x s := .base fun γ hγ => ⟨s, h, supp_le hs γ hγ⟩

/-- 8.3(b). -/
theorem trans (h : H t x s) (hx : ∀ γ ∈ x, γ.IsStage) (hxy : ∀ γ ∈ x, H t y γ) : H t y s := by
  induction h with
  | base le => exact .closure x hxy hx le
  | collapse _ le ih => exact .collapse ih le
  | closure z _ stages le ih => exact .closure z ih stages le

theorem subset (h : H t x s) (hxy : x ⊆ y) : H t y s := by
  induction h with
  | base le => exact .base fun γ hγ => (le γ hγ).imp fun _ h => ⟨hxy h.1, h.2⟩
  | collapse _ le ih => exact .collapse ih le
  | closure z _ stages le ih => exact .closure z ih stages le

theorem ofNat (n : Nat) : H t x (.ofNat n) := .base (by rw [supp_ofNat]; nofun)

/-- 8.4(a). -/
theorem zero : H t x 0 := .ofNat 0

/-- 8.4(a). -/
theorem Omega : H t x .Omega := .base nofun

/-- 8.4(b). -/
theorem Eps (σ : List (Term Ordinal)) : H t (pathSupp σ) (.Eps σ) := .base (.refl _)

/-- 8.4(c). -/
theorem add (h : H t x s) (h' : H t x s') (hs : s.WF) (hs' : s'.WF) : H t x (s + s') :=
  .of_supp (hs.add hs') fun γ hγ =>
    (List.mem_append.1 (supp_add_subset s s' hγ)).elim (h.supp hs γ) (h'.supp hs' γ)

/-- 8.4(c). -/
theorem omegaPow (h : H t x s) (hs : s.WF) : H t x s.omegaPow :=
  .of_supp hs.omegaPow (supp_omegaPow s ▸ h.supp hs)

theorem max (h : H t x s) (h' : H t x s') : H t x (s.max s') := max_cases h h'

/-- 8.4(d). -/
theorem of_le (h : H t x s') (hs' : s'.IsStage) (hs : s.WF) (le : s ≤ s') : H t x s :=
  .closure [s'] (by simpa) (by simpa) fun γ hγ => ⟨s', .head _, le_trans (supp_le hs γ hγ) le⟩

/-! ## Collapsing (8.5), of which part (b) is `H.collapse` -/

/-- 8.5(a). -/
theorem mono (h : H t x s) (ht : t ≤ t') : H t' x s := by
  induction h with
  | base le => exact .base le
  | collapse _ le ih => exact .collapse ih (le_trans le ht)
  | closure z _ stages le ih => exact .closure z ih stages le

theorem supp_lt_thetabar (h : H t [] s) (ht : t < t') : ∀ γ ∈ s.supp, γ < thetabar t' := by
  induction h with intro γ hγ
  | base le => obtain ⟨_, ⟨⟩, -⟩ := le γ hγ
  | collapse _ le ih =>
    rw [List.mem_singleton.1 hγ]; exact thetabar_lt_thetabar (lt_of_le_of_lt le ht) ih
  | closure z _ stages le ih =>
    obtain ⟨δ, hδ, le⟩ := le γ hγ
    exact lt_of_le_of_lt le (lt_thetabar (stages δ hδ).2 (ih δ hδ))

/-- 8.5(c). -/
theorem lt_thetabar (h : H t [] s) (hs : s.IsStage) (ht : t < t') : s < thetabar t' :=
  Ordinal.lt_thetabar hs.2 (h.supp_lt_thetabar ht)

/-- 8.5(d). -/
theorem thetabar_lt (h : H t [] s) (ht : H t [] t) (hs : s.WF) (wt : t.WF) (lt : s < s') :
    thetabar (t + s.omegaPow) < thetabar (t + s'.omegaPow) :=
  thetabar_lt_thetabar (add_lt_add_left (omegaPow_lt_omegaPow lt) t) <|
    (ht.add (h.omegaPow hs) wt hs.omegaPow).supp_lt_thetabar (lt_add_omegaPow t s')

end H

/-! ## `inH` is complete -/

theorem inH_iff_supp : inH t x s = true ↔ ∀ γ ∈ s.supp, inH t x γ = true := by
  rw [inH_eq_all, List.all_eq_true]

theorem inH_thetabar_iff : inH t x (thetabar s) = true ↔
    (∃ δ ∈ x, thetabar s ≤ δ) ∨ s ≤ t ∧ inH t x s = true := by
  simp [inH_thetabar]

/-- To show that `inH` accepts the terms below some bound, it is enough to look at values of ϑ̄. -/
theorem inH_of_thetabar (hs : s.WF) (h : ∀ r, r.WF → (thetabar r).size ≤ s.size → thetabar r ≤ s →
    inH t x (thetabar r) = true) : inH t x s = true := by
  induction hn : s.size using Nat.strongRecOn generalizing s with | _ n ih
  subst hn
  by_cases hr : ∃ r, s = thetabar r
  · obtain ⟨r, rfl⟩ := hr
    exact h r hs.of_thetabar (Nat.le_refl _) (le_refl _)
  · refine inH_iff_supp.2 fun γ hγ => ?_
    have lt := size_lt_of_mem_supp (not_exists.1 hr) hγ
    exact ih _ lt (hs.supp γ hγ).1
      (fun r wf size le => h r wf (by omega) (le_trans le (supp_le hs γ hγ))) rfl

theorem inH_of_le_mem (hs : s.WF) (hδ : δ ∈ x) (le : s ≤ δ) : inH t x s = true :=
  inH_of_thetabar hs fun _ _ _ h => inH_thetabar_iff.2 (.inl ⟨δ, hδ, le_trans h le⟩)

/-- 8.4(d), for `inH`. -/
theorem inH_of_le (h : inH t x δ = true) (hδ : δ.IsStage) (hs : s.WF) (le : s ≤ δ) :
    inH t x s = true := by
  induction hn : s.size + δ.size using Nat.strongRecOn generalizing s δ with | _ n ih
  subst hn
  refine inH_of_thetabar hs fun r wf small le' => ?_
  replace le := le_trans le' le
  by_cases hq : ∃ q, δ = thetabar q
  · obtain ⟨q, rfl⟩ := hq
    rcases inH_thetabar_iff.1 h with ⟨β, hβ, le'⟩ | ⟨bound, hq⟩
    · exact inH_of_le_mem wf.thetabar hβ (le_trans le le')
    rcases lt_or_ge q r with c | c
    · obtain ⟨β, hβ, le⟩ : ∃ β ∈ q.supp, thetabar r ≤ β := Decidable.byContradiction fun none =>
        not_lt.2 le (thetabar_lt_thetabar c fun β hβ => not_le.1 fun le => none ⟨β, hβ, le⟩)
      have := size_le_of_mem_supp hβ
      exact ih _ (by simp only [size] at small ⊢; omega) (inH_iff_supp.1 hq β hβ)
        (hδ.1.of_thetabar.supp β hβ) wf.thetabar le rfl
    · refine inH_thetabar_iff.2 (.inr ⟨le_trans c bound, inH_iff_supp.2 fun γ hγ => ?_⟩)
      have := size_le_of_mem_supp hγ
      exact ih _ (by simp only [size] at small ⊢; omega) h hδ (wf.supp γ hγ).1
        (le_trans (le_of_lt (supp_lt_thetabar wf γ hγ)) le) rfl
  · obtain ⟨β, hβ, le⟩ := exists_supp_of_thetabar_le hδ.2 le
    have := size_lt_of_mem_supp (not_exists.1 hq) hβ
    exact ih _ (by omega) (inH_iff_supp.1 h β hβ) (hδ.1.supp β hβ) wf.thetabar le rfl

/-- `inH` decides the operators of 8.1. -/
theorem inH_iff (hs : s.WF) : inH t x s = true ↔ H t x s := by
  refine ⟨.of_inH hs, fun h => ?_⟩
  induction h with
  | base le =>
    refine inH_iff_supp.2 fun γ hγ => ?_
    obtain ⟨δ, hδ, le⟩ := le γ hγ
    exact inH_of_le_mem (hs.supp γ hγ).1 hδ le
  | collapse _ le ih => exact inH_thetabar_iff.2 (.inr ⟨le, ih hs.of_thetabar⟩)
  | closure y _ stages le ih =>
    refine inH_iff_supp.2 fun γ hγ => ?_
    obtain ⟨δ, hδ, le⟩ := le γ hγ
    exact inH_of_le (ih δ hδ (stages δ hδ).1) (stages δ hδ) (hs.supp γ hγ).1 le

/-! ## The levels -/

/-- `HLevel t x n s` says that `s ∈ Hⁿ_t(x)` (8.1). -/
def HLevel (t : Ordinal) (x : List Ordinal) : Nat → Ordinal → Prop
  | 0, s => s.WF ∧ LeFin s.supp x
  | n + 1, s => (∃ r, s = thetabar r ∧ HLevel t x n r ∧ r ≤ t) ∨
    s.WF ∧ ∃ y : List Ordinal, (∀ δ ∈ y, HLevel t x n δ ∧ δ < Omega) ∧ LeFin s.supp y

namespace HLevel

theorem toH (h : HLevel t x n s) : s.WF ∧ H t x s := by
  induction n generalizing s with
  | zero => exact ⟨h.1, .base h.2⟩
  | succ n ih =>
    rcases h with ⟨r, rfl, h, le⟩ | ⟨wf, y, h, le⟩
    · exact ⟨(ih h).1.thetabar, .collapse (ih h).2 le⟩
    · exact ⟨wf, .closure y (fun δ hδ => (ih (h δ hδ).1).2)
        (fun δ hδ => ⟨(ih (h δ hδ).1).1, (h δ hδ).2⟩) le⟩

/-- 8.2(a). -/
theorem supp (h : HLevel t x n s) : ∀ γ ∈ s.supp, HLevel t x n γ := by
  intro γ hγ
  have wf := h.toH.1
  cases n with
  | zero => exact ⟨(wf.supp γ hγ).1, h.2.supp wf hγ⟩
  | succ n =>
    rcases id h with ⟨r, rfl, -⟩ | ⟨-, y, h, le⟩
    · rwa [List.mem_singleton.1 hγ]
    · exact .inr ⟨(wf.supp γ hγ).1, y, h, le.supp wf hγ⟩

/-- 8.2(b). -/
theorem of_supp (hs : s.WF) (h : ∀ γ ∈ s.supp, HLevel t x n γ) : HLevel t x (n + 1) s :=
  .inr ⟨hs, s.supp, fun γ hγ => ⟨h γ hγ, (hs.supp γ hγ).2⟩, .refl _⟩

/-- 8.2(c). -/
theorem succ (h : HLevel t x n s) : HLevel t x (n + 1) s := of_supp h.toH.1 h.supp

theorem mono (h : HLevel t x m s) (le : m ≤ n) : HLevel t x n s := by
  induction le with
  | refl => exact h
  | step _ ih => exact ih.succ

theorem common (h : ∀ δ ∈ y, ∃ n, HLevel t x n δ) : ∃ n, ∀ δ ∈ y, HLevel t x n δ := by
  induction y with
  | nil => exact ⟨0, nofun⟩
  | cons γ y ih =>
    obtain ⟨m, head⟩ := h γ (.head _)
    obtain ⟨n, tail⟩ := ih fun δ hδ => h δ (.tail _ hδ)
    exact ⟨m + n, List.forall_mem_cons.2
      ⟨head.mono (Nat.le_add_right ..), fun δ hδ => (tail δ hδ).mono (Nat.le_add_left ..)⟩⟩

end HLevel

/-- On well-formed terms, the inductive `H` is the union of the levels, as in 8.1. -/
theorem H.iff_level (hs : s.WF) : H t x s ↔ ∃ n, HLevel t x n s := by
  refine ⟨fun h => ?_, fun ⟨_, h⟩ => h.toH.2⟩
  induction h with
  | base le => exact ⟨0, hs, le⟩
  | collapse _ le ih =>
    obtain ⟨n, h⟩ := ih hs.of_thetabar
    exact ⟨n + 1, .inl ⟨_, rfl, h, le⟩⟩
  | closure y _ stages le ih =>
    obtain ⟨n, h⟩ := HLevel.common fun δ hδ => ih δ hδ (stages δ hδ).1
    exact ⟨n + 1, .inr ⟨hs, y, fun δ hδ => ⟨h δ hδ, (stages δ hδ).2⟩, le⟩⟩

end Bachmann
