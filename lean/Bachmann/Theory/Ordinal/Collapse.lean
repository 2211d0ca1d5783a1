module
public import Bachmann.Theory.Ordinal.Arithmetic

/-!
# The function ϑ̄ and supports (5.12, 5.15, 5.16)
-/

@[expose] public noncomputable section
namespace Bachmann.Ordinal

variable {s t γ : Ordinal}

/-- 5.16(b). -/
theorem supp_thetabar (t : Ordinal) : (thetabar t).supp = [thetabar t] := rfl

/-- 5.12, for the values ϑ(Ω + s). -/
theorem epsilon_thetabar (s : Ordinal) : epsilon (thetabar s) = thetabar s := rfl

variable [Settings]

theorem not_Eps_lt_Omega (σ : List (Term Ordinal)) : ¬ Eps σ < Omega :=
  not_lt.2 (le_of_lt (Omega_lt_Eps σ))

theorem le_eps (h : γ.IsStage) : γ ≤ eps γ := by
  induction γ with
  | sum l ih =>
    rcases l with _ | ⟨e, l⟩
    · exact zero_le _
    refine le_of_lt ((sum_lt_epsilon rfl).2 ?_)
    exact lt_of_le_of_lt (ih e (.head _) (h.exponents e (.head _))) ((cmp_eq ..).trans h.1.head_lt)
  | Omega => exact absurd h.2 (lt_irrefl _)
  | eps δ ih => rw [le_def, cmp_eq]; exact ih (h.1.supp δ (.head _))
  | thetabar s => exact le_of_cmp_eq ((cmp_eq ..).trans (cmp_self _))
  | Eps σ => exact absurd h.2 (not_Eps_lt_Omega σ)

/-- 5.16(a). -/
theorem supp_le (hs : s.WF) : ∀ γ ∈ s.supp, γ ≤ s := by
  intro γ hγ
  induction s with
  | sum l ih =>
    obtain ⟨e, he, hγ⟩ := mem_supp_sum.1 hγ
    exact le_trans (ih e he (hs.exponents e he) hγ) (hs.exponent_le he)
  | Omega => cases hγ
  | eps δ => rw [List.mem_singleton.1 hγ]; exact le_eps (hs.supp δ (.head _))
  | thetabar s => rw [List.mem_singleton.1 hγ]; exact le_refl _
  | Eps σ => exact le_of_lt (lt_trans (hs.supp γ hγ).2 (Omega_lt_Eps σ))

/-- 5.16(c). -/
theorem lt_thetabar (hs : s < Omega) (h : ∀ γ ∈ s.supp, γ < thetabar t) : s < thetabar t := by
  induction s with
  | sum l ih =>
    rcases l with _ | ⟨e, l⟩
    · exact zero_lt_omegaPow (thetabar t)
    exact (sum_lt_epsilon rfl).2 <| ih e (.head _) ((sum_lt_epsilon rfl).1 hs)
      fun γ hγ => h γ (mem_supp_sum.2 ⟨e, .head _, hγ⟩)
  | Omega => exact absurd hs (lt_irrefl _)
  | eps δ => exact (cmp_eq ..).trans (h δ (.head _))
  | thetabar s => exact h _ (.head _)
  | Eps σ => exact absurd hs (not_Eps_lt_Omega σ)

/-- 5.15(a). -/
theorem thetabar_lt_thetabar (h : s < t) (hs : ∀ γ ∈ s.supp, γ < thetabar t) :
    thetabar s < thetabar t :=
  thetabar_lt_iff.2 (.inl ⟨h, hs⟩)

/-- 5.15(b). -/
theorem supp_lt_thetabar (hs : s.WF) : ∀ γ ∈ s.supp, γ < thetabar s := by
  induction hn : s.size using Nat.strongRecOn generalizing s with | _ n outer
  subst hn
  intro δ hδ
  suffices ∀ n (γ : Ordinal), γ.size < n → γ.size ≤ s.size → γ.IsStage → γ ≤ δ → γ < thetabar s from
    this _ δ (Nat.lt_succ_self _) (size_le_of_mem_supp hδ) (hs.supp δ hδ) δ.le_refl
  intro n
  induction n with
  | zero => nofun
  | succ n inner =>
  intro γ hn small stage le
  by_cases hr : ∃ r, γ = thetabar r
  · obtain ⟨r, rfl⟩ := hr
    have wf := stage.1.of_thetabar
    have below β hβ : β < δ := lt_of_lt_of_le (outer r.size small wf rfl β hβ) le
    rcases trichotomy r s with c | c | c
    · refine thetabar_lt_thetabar c fun β hβ => ?_
      have := size_le_of_mem_supp hβ
      simp only [size] at hn small
      exact inner β (by omega) (by omega) (wf.supp β hβ) (le_of_lt (below β hβ))
    · obtain ⟨β, hβ, e⟩ := supp_of_cmp_eq (cmp_eq_symm c) hδ
      exact absurd (below β hβ) (not_lt.2 (le_of_cmp_eq e))
    · exact thetabar_lt_iff.2 (.inr ⟨c, δ, hδ, le⟩)
  · refine lt_thetabar stage.2 fun β hβ => ?_
    have := size_lt_of_mem_supp (not_exists.1 hr) hβ
    exact inner β (by omega) (by omega) (stage.1.supp β hβ) (le_trans (supp_le stage.1 β hβ) le)

/-- 5.15(c). -/
theorem thetabar_lt_of_le_supp (ht : t.WF) (h : LeFin [thetabar s] t.supp) :
    thetabar s < thetabar t :=
  have ⟨δ, hδ, le⟩ := h _ (.head _)
  lt_of_le_of_lt le (supp_lt_thetabar ht δ hδ)

/-- The converse of 5.16(c). -/
theorem exists_supp_of_thetabar_le (hs : s < Omega) (h : thetabar t ≤ s) :
    ∃ δ ∈ s.supp, thetabar t ≤ δ :=
  Decidable.byContradiction fun none =>
    not_lt.2 h (lt_thetabar hs fun δ hδ => not_le.1 fun le => none ⟨δ, hδ, le⟩)

end Bachmann.Ordinal
