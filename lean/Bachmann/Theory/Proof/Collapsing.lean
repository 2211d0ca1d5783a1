module
public import Bachmann.Theory.Proof.Boundedness

/-!
# Collapsing is correct (9.3, 9.5)

Step (ii') for C uses step (i') for the premises, which are no subterms of the code. It takes that
step, for all codes, as a hypothesis.
-/

@[expose] public noncomputable section
namespace Bachmann
open Ordinal

variable [Settings] {φ : Formula Ordinal} {s t : Ordinal} {l : Labels} {Q Q₁ : Code}
  {x : List Ordinal} {Δ : List (Formula Ordinal)}

/-- 9.3: `t ∈ H_t(∅)`, and a code with these labels is `t`-controlled. -/
structure Labels.Controlled (l : Labels) (t : Ordinal) : Prop where
  self : H t [] t
  sequent : ∀ φ ∈ l.sequent, φ.isSigma = true
  h0 : l.h0 ≤ t
  h1 : ∀ γ ∈ l.h1, H t [] γ

namespace Collapsing

/-- The test `controlled` decides 9.3. -/
theorem controlled_iff (ht : t.WF) (hl : l.WF) : controlled t l = true ↔ l.Controlled t := by
  have h1 : (∀ γ ∈ l.h1, inH t [] γ = true) ↔ ∀ γ ∈ l.h1, H t [] γ :=
    forall_congr' fun γ => forall_congr' fun m => inH_iff (hl.h1 γ m).1
  simp only [controlled, Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq, inH_iff ht, h1]
  exact ⟨fun ⟨⟨⟨a, b⟩, c⟩, d⟩ => ⟨a, b, c, d⟩, fun ⟨a, b, c, d⟩ => ⟨⟨⟨a, b⟩, c⟩, d⟩⟩

/-- The test `intended` decides whether `t ∈ H_t(∅)` and the code is `t`-collapsing (9.3). -/
theorem intended_iff (ht : t.WF) (hl : l.WF) :
    intended t l = true ↔ l.Controlled t ∧ l.cutRank ≤ 2 := by
  simp only [intended, Bool.and_eq_true, decide_eq_true_eq, controlled_iff ht hl, and_comm]

/-- The labels in the intended case. -/
abbrev collapsed (t : Ordinal) (l : Labels) : Labels :=
  ⟨l.sequent, thetabar (t + l.height.omegaPow), 1, t + l.height.omegaPow, []⟩

/-- The intended case, with the ranges of `t` and of the labels. -/
structure Intended (t : Ordinal) (l : Labels) : Prop extends l.Controlled t where
  ordinal : t.WF
  wf : l.WF
  cutRank : l.cutRank ≤ 2

namespace Intended

theorem of_intended (ht : t.WF) (hl : l.WF) (h : intended t l = true) : Intended t l :=
  have ⟨c, d⟩ := (intended_iff ht hl).1 h
  ⟨c, ht, hl, d⟩

theorem labels_eq (i : Intended t l) : labels t l = collapsed t l :=
  if_pos ((intended_iff i.ordinal i.wf).2 ⟨i.toControlled, i.cutRank⟩)

theorem hull (i : Intended t l) (h : H l.h0 l.h1 s) : H t [] s := (h.mono i.h0).trans i.wf.h1 i.h1

theorem next_wf (i : Intended t l) : (t + l.height.omegaPow).WF := i.ordinal.add i.wf.height.omegaPow

theorem next_hull (i : Intended t l) : H (t + l.height.omegaPow) [] (t + l.height.omegaPow) :=
  (i.self.add ((i.hull i.wf.H1).omegaPow i.wf.height) i.ordinal i.wf.height.omegaPow).mono
    (le_add_right _ _)

theorem height_hull (i : Intended t l) : H (t + l.height.omegaPow) [] (collapsed t l).height :=
  .collapse i.next_hull (le_refl _)

theorem height_stage (i : Intended t l) : (collapsed t l).height.IsStage :=
  ⟨.thetabar i.next_wf, thetabar_lt_Omega _⟩

/-- A premise at a controlled index, with further Σ-formulas, falls under the intended case too. -/
theorem premise (i : Intended t l) (b : Q.Below l x Δ) (wf : Q.labels.WF)
    (index : ∀ γ ∈ x, γ.IsStage ∧ H t [] γ) (sigma : ∀ φ ∈ Δ, φ.isSigma = true) :
    Intended t Q.labels where
  self := i.self
  sequent φ m := (b.sequent φ m).elim (i.sequent φ) (sigma φ)
  h0 := le_trans b.h0 i.h0
  h1 γ m := ((b.h1 γ m).mono i.h0).trans
    (List.forall_mem_append.2 ⟨i.wf.h1, fun δ m => (index δ m).1⟩)
    (List.forall_mem_append.2 ⟨i.h1, fun δ m => (index δ m).2⟩)
  ordinal := i.ordinal
  wf := wf
  cutRank := Nat.le_trans b.cutRank i.cutRank

/-- A collapse with a smaller argument of ϑ̄ may be a premise. -/
theorem below (i : Intended s Q.labels) (wf : Q.WF)
    (lt : s + Q.height.omegaPow < t + l.height.omegaPow)
    (sequent : ∀ φ ∈ Q.sequent, φ ∈ l.sequent ∨ φ ∈ Δ) : (Code.C s Q).Below (collapsed t l) x Δ := by
  have e : (Code.C s Q).labels = collapsed s Q.labels := i.labels_eq
  refine ⟨⟨i.ordinal, wf⟩, ?_, ?_, ?_, ?_, ?_⟩ <;>
    simp only [Code.height, Code.sequent, Code.cutRank, Code.h0, Code.h1, e]
  · exact i.height_hull.lt_thetabar i.height_stage lt
  · exact sequent
  · exact Nat.le_refl _
  · exact le_of_lt lt
  · nofun

end Intended

/-- Step (i') for C. -/
theorem labels_wf (ht : t.WF) (hl : l.WF) : (labels t l).WF := by
  by_cases h : intended t l = true
  · have i := Intended.of_intended ht hl h
    exact i.labels_eq ▸ ⟨hl.sequent, i.height_stage.1, i.next_wf, nofun, i.height_hull⟩
  · rwa [labels, if_neg h]

theorem next_lt (b : Q.Below l x Δ) (t : Ordinal) : t + Q.height.omegaPow < t + l.height.omegaPow :=
  add_lt_add_left (omegaPow_lt_omegaPow b.height) t

/-- A premise with a further Σ-formula is collapsed, and then bounded by its new height. -/
theorem below_sigma (i : Intended t Q.labels) (b : Q.Below l [] [φ]) (hφ : φ.WF) :
    (Code.B φ (collapsed t Q.labels).height (.C t Q)).Below (collapsed t l) []
      [φ.relativize (collapsed t Q.labels).height] :=
  Boundedness.below_minor hφ i.height_stage (i.height_hull.mono (le_of_lt (next_lt b t)))
    (.inr (by rw [Code.height, Code.labels, i.labels_eq]; exact le_refl _))
    (i.below b.wf (next_lt b t) b.sequent)

/-- A premise with a further Π-formula is bounded by the new height of the other premise `Q₁`, and
then collapsed above it. -/
theorem below_pi (i : Intended t l) (i₁ : Intended t Q₁.labels) (lt : Q₁.height < l.height)
    (b : Q.Below l [] [φ]) (wf : Q.labels.WF) (hφ : φ.WF) (pi : φ.isPi = true) :
    (Code.C (collapsed t Q₁.labels).h0 (.B φ (collapsed t Q₁.labels).height Q)).Below
      (collapsed t l) [] [φ.relativize (collapsed t Q₁.labels).height] := by
  have le : t ≤ t + Q₁.height.omegaPow := le_add_right _ _
  -- The same conclusion, under the larger operator.
  let l' : Labels := { l with h0 := t + Q₁.height.omegaPow, h1 := [] }
  have i' : Intended (t + Q₁.height.omegaPow) l' :=
    ⟨⟨i₁.next_hull, i.sequent, le_refl _, nofun⟩, i₁.next_wf,
      ⟨i.wf.sequent, i.wf.height, i₁.next_wf, nofun, (i.hull i.wf.H1).mono le⟩, i.cutRank⟩
  have b' : Q.Below l' [] [φ] :=
    ⟨b.wf, b.height, b.sequent, b.cutRank, le_trans b.h0 (le_trans i.h0 le),
      fun γ m => (i.hull (by simpa using b.h1 γ m)).mono le⟩
  have bound := Boundedness.below_minor (l := l') hφ i₁.height_stage i₁.height_hull (.inl pi) b'
  refine (i'.premise bound (Boundedness.labels_wf hφ i₁.height_stage wf) nofun
    (List.forall_mem_singleton.2 (Form.lacks_of_bounded (Form.bounded_relativize ..) _))).below
    bound.wf ?_ bound.sequent
  rw [add_assoc]
  exact add_lt_add_left (add_lt_omegaPow (omegaPow_lt_omegaPow lt) (omegaPow_lt_omegaPow b.height)) t

/-- Step (ii') for C, in the intended case (9.5). -/
theorem correct (hS : Settings.WF) (ranges : ∀ Q : Code, Q.WF → Q.labels.WF) (i : Intended t l)
    (code : Code) {p : Step} (h : p.Correct l) :
    (step Code.height t code p).Correct (collapsed t l) := by
  obtain ⟨r, n⟩ := p
  have valid := h.rule.valid
  have controlled (γ) (m : γ ∈ r.controlled) : γ.IsStage ∧ H t [] γ :=
    ⟨valid.controlled γ m, i.hull (h.rule.H2 γ m)⟩
  have H2 (γ) (m : γ ∈ r.controlled) : H (t + l.height.omegaPow) [] γ :=
    (controlled γ m).2.mono (le_add_right _ _)
  have sigma (φ) (m : φ ∈ r.principal) : φ.isSigma = true := i.sequent φ (h.rule.principal φ m)
  have next {a} (k : r.Arity a) (index : ∀ γ ∈ a.supp, γ.IsStage ∧ H t [] γ)
      (sigma : ∀ φ ∈ r.minor a, φ.isSigma = true) :
      (Code.C t (n a)).Below (collapsed t l) a.supp (r.minor a) :=
    have b := h.premise a k
    (i.premise b (ranges _ b.wf) index sigma).below b.wf (next_lt b t) b.sequent
  have single {Q : Code} {φ} (b : Q.Below l [] [φ]) (sigma : φ.isSigma = true) :=
    i.premise b (ranges _ b.wf) nofun (List.forall_mem_singleton.2 sigma)
  cases r with
  | truth => exact ⟨⟨valid, h.rule.principal, trivial, nofun, nofun⟩, nofun⟩
  | conj φ =>
    have sigma := sigma φ (.head _)
    refine ⟨⟨valid, h.rule.principal, trivial, nofun, H2⟩, fun a k => next k (fun γ m => ?_)
      (List.forall_mem_singleton.2 (Form.lacks_inst valid.1.wf sigma a))⟩
    obtain ⟨δ, mem, lt⟩ := Form.supp_lt_of_isSigma sigma valid.2 k.2 m
    exact ⟨k.1.2 γ m, (controlled δ mem).2.of_le (controlled δ mem).1 (k.1.2 γ m).1 (le_of_lt lt)⟩
  | disj φ b =>
    refine ⟨⟨valid, h.rule.principal, fun γ m => ?_, nofun, H2⟩, fun a k => next k ?_
      (List.forall_mem_singleton.2 (Form.lacks_inst valid.1.wf (sigma φ (.head _)) b))⟩
    · exact (controlled γ m).2.lt_thetabar (controlled γ m).1 (lt_add_omegaPow ..)
    · cases k.disj; nofun
  | rep b =>
    exact ⟨⟨valid, nofun, trivial, nofun, H2⟩, fun a k => next k (k.rep ▸ controlled) nofun⟩
  | cut φ =>
    have hφ : φ.WF := valid
    obtain ⟨b₀, b₁⟩ := h.cut hS
    have low := Form.lacks_of_rank_le_one (φ := φ)
      (Nat.le_of_lt_succ (Nat.lt_of_lt_of_le (h.rule.C1 φ rfl) i.cutRank))
    have rank (γ) : (φ.relativize γ).rank < 1 := by
      rw [Form.rank_eq_zero.2 (Form.bounded_relativize ..)]; exact Nat.one_pos
    have dual := (Form.lacks_neg φ φ.kind).trans low
    simp only [step]
    cases kind : φ.kind <;> rw [kind] at low dual
    · have i₁ := single b₁ low
      exact .of_cut (hφ.relativize i₁.height_stage) (rank _)
        (Form.relativize_neg .. ▸ below_pi i i₁ b₁.height b₀ (ranges _ b₀.wf) hφ.neg dual)
        (below_sigma i₁ b₁ hφ)
    · have i₀ := single b₀ dual
      exact .of_cut (hφ.relativize i₀.height_stage) (rank _)
        (Form.relativize_neg .. ▸ below_sigma i₀ b₀ hφ.neg)
        (below_pi i i₀ b₀.height b₁ (ranges _ b₁.wf) hφ low)
  | refl φ =>
    have reflected := valid.reflected
    obtain ⟨hφ, a, θ, rfl, bounded, closed⟩ := valid
    have b := h.premise 0 ⟨.zero hS, rfl⟩
    have i₀ := single b (Form.lacks_of_bounded (φ := θ) bounded _)
    have lt := next_lt b t
    refine ⟨⟨⟨hφ, rfl, .stage i₀.height_stage, rfl⟩, h.rule.principal,
      List.forall_mem_singleton.2 (i₀.height_hull.lt_thetabar i₀.height_stage lt), nofun,
      List.forall_mem_singleton.2 (i₀.height_hull.mono (le_of_lt lt))⟩, fun c k => ?_⟩
    cases Rule.Arity.disj k
    have := below_sigma i₀ b reflected
    simpa [step, Rule.minor, Form.reflected, Form.relativize, Form.inst, Form.subst, Arg.subst,
      Form.relativize_of_bounded bounded, Form.subst_of_closedAt closed] using this

end Collapsing

end Bachmann
