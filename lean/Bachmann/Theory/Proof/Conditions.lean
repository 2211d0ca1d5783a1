module
public import Bachmann.Spec.Code
public import Bachmann.Theory.Calculus
public import Bachmann.Theory.Ordinal.Hull
public import Bachmann.Theory.Term.Pairing

/-!
# The invariants of the two inductions in 7.6

`Labels.WF` is the claim of step (i'). `Step.Correct` is the claim of step (ii'), sorted into the
conditions on the rule and those on each premise.
-/

@[expose] public noncomputable section
namespace Bachmann
open Ordinal (Omega)

theorem mem_without {Γ : List (Formula Ordinal)} {φ ψ : Formula Ordinal} :
    ψ ∈ without Γ φ ↔ ψ ∈ Γ ∧ ψ ≠ φ := by
  simp [without]

variable [Settings] {φ ψ : Formula Ordinal} {a b : Term Ordinal} {γ : Ordinal} {r : Rule}

theorem Term.WF.one (hS : Settings.WF) : Term.WF 1 :=
  ⟨(Bool.and_eq_true_iff.1 hS.base).1, nofun⟩

theorem Term.WF.zero (hS : Settings.WF) : Term.WF 0 := ⟨Base.has_zero hS.base, nofun⟩

theorem Term.WF.stage (h : γ.IsStage) : (Term.stage γ).WF := ⟨rfl, by simpa using h⟩

theorem isStage_of_mem_pathSupp {σ : List (Term Ordinal)} (h : ∀ a ∈ σ, a.WF) :
    ∀ γ ∈ pathSupp σ, γ.IsStage := fun γ m =>
  have ⟨a, m, k⟩ := mem_pathSupp.1 m
  (h a m).2 γ k

namespace Form

theorem WF.wf (h : φ.WF) : φ.wf Ordinal.cmp = true := wf_iff.2 ⟨h.1, fun a m => (h.2 a m).1⟩

theorem WF.supp (h : φ.WF) : ∀ γ ∈ φ.supp, γ.IsStage := isStage_of_mem_pathSupp h.2

theorem WF.of_wf (h : φ.wf Ordinal.cmp = true) (stages : ∀ γ ∈ φ.supp, γ.IsStage) : φ.WF :=
  ⟨(wf_iff.1 h).1, fun a m => ⟨(wf_iff.1 h).2 a m, fun γ k => stages γ (mem_pathSupp.2 ⟨a, m, k⟩)⟩⟩

theorem WF.neg (h : φ.WF) : WF φ.neg := by simpa [WF] using h

theorem WF.inst (h : φ.WF) (ha : a.WF) : (φ.inst a).WF :=
  .of_wf (wf_inst h.wf ha.1) fun γ m => (supp_inst m).elim (h.supp γ) (ha.2 γ)

theorem WF.relativize (h : φ.WF) (hγ : γ.IsStage) : (φ.relativize γ).WF :=
  ⟨by simpa using h.1, fun a m => (mem_params_relativize m).elim (h.2 a) (· ▸ .stage hγ)⟩

end Form

namespace Rule

theorem Arity.disj (h : (disj φ b).Arity a) : a = 0 := Term.isZero_iff.1 h.2

theorem Arity.refl (h : (Rule.refl φ).Arity a) : a = 0 := Term.isZero_iff.1 h.2

theorem Arity.cut (h : (cut φ).Arity a) : a = 0 ∨ a = 1 :=
  (Bool.or_eq_true_iff.1 h.2).imp Term.isZero_iff.1 Term.isOne_iff.1

theorem Arity.rep (h : (rep b).Arity a) : a = b := of_decide_eq_true h.2

theorem Valid.reflected (h : (refl φ).Valid) : φ.reflected.WF := by
  obtain ⟨wf, a, θ, rfl, -, cl⟩ := h
  exact ⟨cl, wf.2⟩

theorem Valid.minor (h : r.Valid) (ha : a.WF) : ∀ φ ∈ r.minor a, φ.WF := by
  cases r with
  | truth | rep => nofun
  | conj => simpa [Rule.minor] using h.1.inst ha
  | disj => simpa [Rule.minor] using h.1.inst h.2.2.1
  | cut => rw [Rule.minor]; split <;> simp [Form.WF.neg h, show Form.WF _ from h]
  | refl => simpa [Rule.minor] using h.reflected

theorem Valid.controlled (h : r.Valid) : ∀ γ ∈ r.controlled, γ.IsStage := by
  cases r with
  | truth | cut | refl => nofun
  | conj => exact h.1.supp
  | disj => exact h.2.2.1.2
  | rep => exact And.right h

theorem Fits.mono {o o' : Ordinal} (h : r.Fits o) (le : o ≤ o') : r.Fits o' := by
  cases r with
  | disj => exact fun γ m => Ordinal.lt_of_lt_of_le (h γ m) le
  | refl => exact Ordinal.le_trans h le
  | _ => trivial

end Rule

/-- The labels lie in their ranges, and (H1) holds. -/
structure Labels.WF (l : Labels) : Prop where
  sequent : ∀ φ ∈ l.sequent, φ.WF
  height : l.height.WF
  h0 : l.h0.WF
  h1 : ∀ γ ∈ l.h1, γ.IsStage
  H1 : H l.h0 l.h1 l.height

/-- `r` is a rule and may conclude `l`: the part of (L) that speaks of no premise, (C1) and (H2). -/
structure Rule.Concludes (r : Rule) (l : Labels) : Prop where
  valid : r.Valid
  principal : ∀ φ ∈ r.principal, φ ∈ l.sequent
  fits : r.Fits l.height
  C1 : ∀ φ, r = .cut φ → φ.rank < l.cutRank
  H2 : ∀ γ ∈ r.controlled, H l.h0 l.h1 γ

/-- `Q` is a code and may be a premise of `l`, at an index with support `x` and with the further
formulas `Δ`: the rest of (L), (C2) and (H3). -/
structure Code.Below (Q : Code) (l : Labels) (x : List Ordinal) (Δ : List (Formula Ordinal)) :
    Prop where
  wf : Q.WF
  height : Q.height < l.height
  sequent : ∀ φ ∈ Q.sequent, φ ∈ l.sequent ∨ φ ∈ Δ
  cutRank : Q.cutRank ≤ l.cutRank
  h0 : Q.h0 ≤ l.h0
  h1 : ∀ γ ∈ Q.h1, H l.h0 (l.h1 ++ x) γ

/-- The claim of step (ii') for a code with step `s` and labels `l`. -/
structure Step.Correct (s : Step) (l : Labels) : Prop where
  rule : s.rule.Concludes l
  premise : ∀ a, s.rule.Arity a → (s.premise a).Below l a.supp (s.rule.minor a)

/-- The operator of `l'` includes that of `l`. -/
structure Labels.HullLE (l l' : Labels) : Prop where
  h0 : l.h0 ≤ l'.h0
  h1 : l.h1 ⊆ l'.h1

variable {l l' : Labels} {s : Ordinal} {x : List Ordinal}

theorem Labels.HullLE.mem (le : l.HullLE l') (h : H l.h0 l.h1 s) : H l'.h0 l'.h1 s :=
  (h.mono le.h0).subset le.h1

theorem Labels.HullLE.mem_append (le : l.HullLE l') (h : H l.h0 (l.h1 ++ x) s) :
    H l'.h0 (l'.h1 ++ x) s :=
  (h.mono le.h0).subset
    (List.append_subset.2 ⟨List.subset_append_of_subset_left _ le.h1, List.subset_append_right ..⟩)

theorem H.append {t : Ordinal} {y : List Ordinal} (h : H t x s) : H t (x ++ y) s :=
  h.subset (List.subset_append_left ..)

/-- An operator may keep a rule if it keeps the principal formulas and allows the cut. -/
theorem Rule.Concludes.mono (h : r.Concludes l) (hull : l.HullLE l') (height : l.height ≤ l'.height)
    (principal : ∀ φ ∈ r.principal, φ ∈ l.sequent → φ ∈ l'.sequent)
    (cut : ∀ φ, r = .cut φ → φ.rank < l.cutRank → φ.rank < l'.cutRank) : r.Concludes l' where
  valid := h.valid
  principal φ m := principal φ m (h.principal φ m)
  fits := h.fits.mono height
  C1 φ e := cut φ e (h.C1 φ e)
  H2 γ m := hull.mem (h.H2 γ m)

theorem Step.Correct.cut {n : Term Ordinal → Code} (hS : Settings.WF)
    (h : Step.Correct ⟨.cut φ, n⟩ l) : (n 0).Below l [] [φ.neg] ∧ (n 1).Below l [] [φ] :=
  ⟨h.premise 0 ⟨.zero hS, rfl⟩, h.premise 1 ⟨.one hS, rfl⟩⟩

/-- A cut over `φ` between two premises. -/
theorem Step.Correct.of_cut {n : Term Ordinal → Code} (wf : φ.WF) (rank : φ.rank < l.cutRank)
    (left : (n 0).Below l [] [φ.neg]) (right : (n 1).Below l [] [φ]) :
    Step.Correct ⟨.cut φ, n⟩ l where
  rule := ⟨wf, nofun, trivial, fun _ e => Rule.cut.inj e ▸ rank, nofun⟩
  premise a h := by rcases h.cut with rfl | rfl <;> assumption

end Bachmann
