module
public import Bachmann.Theory.Ordinal.Linear
public import Bachmann.Theory.Proof.BasicAxioms
public import Bachmann.Theory.Term.Dilator

/-!
# The basic codes are locally correct (6.6, 7.4, 7.10, base case of 8.7)
-/

@[expose] public noncomputable section
namespace Bachmann
open Ordinal (Omega Eps)

variable {σ : List (Term Ordinal)} {a : Term Ordinal} {Γ Δ : List (Formula Ordinal)}

theorem pathSupp_concat (σ : List (Term Ordinal)) (a : Term Ordinal) :
    pathSupp (σ ++ [a]) = pathSupp σ ++ a.supp := by
  simp [pathSupp]

variable [S : Settings]

namespace Position
variable {p q : Position}

/-- The labels of the basic code for `p` at the path `σ`, up to the order of the sequent. -/
abbrev labels (σ : List (Term Ordinal)) (p : Position) : Labels :=
  ⟨p.sequent, p.height, S.parameters + 6, 0, pathSupp σ⟩

/-- What holds of the position at the path `σ`, with bounds on its sequent and height. -/
inductive Proves (σ : List (Term Ordinal)) (Δ : List (Formula Ordinal)) (o : Ordinal) :
    Position → Prop
  | search {Γ} : Search.label Ordinal.cmp σ = some Γ → Γ ⊆ Δ → Eps σ < o → Proves σ Δ o (search σ Γ)
  | inAxiom {D} : D.Proves (pathSupp σ) Δ o → Proves σ Δ o (inAxiom D)

theorem Proves.bounds {o : Ordinal} (h : p.Proves σ Δ o) : p.sequent ⊆ Δ ∧ p.height < o := by
  rcases h with ⟨_, sub, lt⟩ | ⟨⟨sub, lt⟩ | ⟨sub, lt⟩⟩ <;> exact ⟨sub, lt⟩

/-- The rule at `p` is correct, and the children of `p` are its premises. -/
structure Correct (σ : List (Term Ordinal)) (p : Position) : Prop where
  height : p.height.WF ∧ H 0 (pathSupp σ) p.height
  rule : p.rule.Concludes (p.labels σ)
  absent : ∀ a, p.rule.admits a = false → p.child a = none
  premise : ∀ a, p.rule.Arity a →
    ∃ q, p.child a = some q ∧ q.Proves (σ ++ [a]) (p.rule.minor a ++ p.sequent) p.height

theorem correct_inAxiom {D : Derivation} {o : Ordinal} (h : D.Proves (pathSupp σ) Δ o) :
    (inAxiom D).Correct σ := by
  cases h with
  | leaf _ _ valid =>
    exact ⟨⟨.zero, .zero⟩, ⟨valid, fun _ m => m, trivial, nofun, nofun⟩, fun _ _ => rfl, nofun⟩
  | node _ _ height c next =>
    refine ⟨height, ⟨c.valid, c.principal, c.fits, fun φ e => (nomatch c.C1 φ e), c.H2⟩,
      fun a k => ?_, fun a k => ⟨_, ?_, .inAxiom (pathSupp_concat σ a ▸ next a k)⟩⟩
    · rw [rule] at k; simp [child, k]
    · exact if_pos (Bool.and_eq_true_iff.2 ⟨k.1.1, k.2⟩)

/-- The moves of the search at a node of odd length. -/
theorem move_odd (odd : ¬ σ.length % 2 = 0) (Γ : List (Formula Ordinal)) :
    Search.move Ordinal.cmp σ Γ = .idle ∨ ∃ φ ∈ Γ,
      φ.kind = .conj ∧ Search.move Ordinal.cmp σ Γ = .split φ ∨
      ∃ k n b, b = Term.en Ordinal.cmp (pathSupp (σ.take k)) n ∧ φ.kind = .disj ∧
        φ.index Ordinal.cmp b = true ∧ Search.move Ordinal.cmp σ Γ = .witness φ b := by
  simp only [Search.move, if_neg odd]
  split
  next => exact .inl rfl
  next φ e =>
    have m := List.mem_of_getElem? e
    split
    next k => exact .inr ⟨φ, m, .inl ⟨k, rfl⟩⟩
    next k =>
      split
      next i => exact .inr ⟨φ, m, .inr ⟨_, _, _, rfl, by cases e : φ.kind <;> simp_all, i, rfl⟩⟩
      next => exact .inl rfl

/-- 6.6, at a node of the search tree. -/
theorem correct_search (hS : Settings.WF) (path : ∀ a ∈ σ, a.WF)
    (label : Search.label Ordinal.cmp σ = some Γ) (wf : ∀ φ ∈ Γ, φ.WF) : (search σ Γ).Correct σ := by
  have stages := isStage_of_mem_pathSupp path
  have hull {γ} (m : γ ∈ pathSupp σ) : H 0 (pathSupp σ) γ := .of_mem (stages γ m).1 m
  have height : (Eps σ).WF ∧ H 0 (pathSupp σ) (Eps σ) :=
    ⟨.Eps (fun γ m => (stages γ m).1) (fun γ m => (stages γ m).2) (by rw [Search.isNode, label]; rfl),
      .Eps σ⟩
  have next {a Γ' Δ} (stay : ¬ (σ.length % 2 = 0 ∧ a.isOne = true))
      (e : (Search.move Ordinal.cmp σ Γ).child Ordinal.cmp Γ a = some Γ') (sub : Γ' ⊆ Δ) :
      ∃ q, (search σ Γ).child a = some q ∧ q.Proves (σ ++ [a]) Δ (Eps σ) :=
    ⟨search (σ ++ [a]) Γ', by rw [child, if_neg stay, e]; rfl,
      .search (by rw [Search.label_concat, label]; exact e) sub (Ordinal.Eps_append_lt σ a)⟩
  by_cases even : σ.length % 2 = 0
  · have move : Search.move Ordinal.cmp σ Γ = .assume (σ.length / 2) := if_pos even
    refine ⟨height, ?_, ?_, ?_⟩ <;> simp only [rule, move]
    · exact ⟨(Form.Over.Ax (x := []) hS _).wf, nofun, trivial,
        fun _ e => Rule.cut.inj e ▸ Form.rank_Ax hS _, nofun⟩
    · simp +contextual [Rule.admits, child, move, Search.Move.child]
    · intro a k
      rcases k.cut with rfl | rfl
      · exact next (by simp) (by rw [move]; rfl) (by simp [Rule.minor, sequent])
      · exact ⟨_, if_pos ⟨even, rfl⟩, .inAxiom (Derivation.proves_ofAxiom hS (.head _) σ)⟩
  rcases move_odd even Γ with move | ⟨φ, m, ⟨kind, move⟩ | ⟨k, n, b, e, kind, index, move⟩⟩ <;>
    refine ⟨height, ?_, ?_, ?_⟩ <;> simp only [rule, move]
  · exact ⟨Term.WF.zero hS, nofun, trivial, nofun, nofun⟩
  · simp +contextual [Rule.admits, child, move, Search.Move.child, even, Term.isZero_iff]
  · intro a k
    cases k.rep
    exact next (even ·.1) (by rw [move]; rfl) (List.Subset.refl Γ)
  · exact ⟨⟨wf φ m, kind⟩, List.forall_mem_singleton.2 m, trivial, nofun,
      fun γ k => hull (Search.supp_label label φ m γ k)⟩
  · simp +contextual [Rule.admits, child, move, Search.Move.child, even]
  · exact fun a k => next (even ·.1) (by rw [move]; exact if_pos (Bool.and_eq_true_iff.2 ⟨k.1.1, k.2⟩))
      (by simp [Rule.minor, sequent])
  · have take (γ) (m : γ ∈ pathSupp (σ.take k)) : γ ∈ pathSupp σ :=
      have ⟨a, m, k⟩ := mem_pathSupp.1 m
      mem_pathSupp.2 ⟨a, List.mem_of_mem_take m, k⟩
    have supp (γ) (m : γ ∈ b.supp) : γ ∈ pathSupp σ := take γ (Term.supp_en (e ▸ m))
    have hb : b.WF :=
      ⟨e ▸ Term.wf_en hS (Order.alpha_linear hS) (fun γ m => Order.mem_alpha.2 (stages γ (take γ m))) n,
        fun γ m => stages γ (supp γ m)⟩
    exact ⟨⟨wf φ m, kind, hb, index⟩, List.forall_mem_singleton.2 m,
      fun γ m => Ordinal.lt_trans (hb.2 γ m).2 (Ordinal.Omega_lt_Eps σ), nofun,
      fun γ m => hull (supp γ m)⟩
  · simp +contextual [Rule.admits, child, move, Search.Move.child, even]
  · intro a k
    cases k.disj
    exact next (even ·.1) (by rw [move]; rfl) (by simp [Rule.minor, sequent])

theorem locate_concat (σ : List (Term Ordinal)) (a : Term Ordinal) :
    locate (σ ++ [a]) = (locate σ).bind (child a) := by
  simp [locate]

/-- 6.6: P is correct at each of its nodes. -/
theorem correct (hS : Settings.WF) (path : ∀ a ∈ σ, a.WF) (h : locate σ = some p) :
    (∀ φ ∈ p.sequent, φ.WF) ∧ p.Correct σ := by
  obtain ⟨ρ, rfl⟩ : ∃ ρ : List _, σ = ρ.reverse := ⟨σ.reverse, by simp⟩
  induction ρ generalizing p with
  | nil => cases h; exact ⟨nofun, correct_search hS nofun rfl nofun⟩
  | cons a ρ ih =>
    rw [List.reverse_cons] at path h ⊢
    obtain ⟨q, located, e⟩ := Option.bind_eq_some_iff.1 (locate_concat .. ▸ h)
    obtain ⟨wf, c⟩ := ih (fun b m => path b (List.mem_append_left _ m)) located
    have ha : a.WF := path a (by simp)
    have admits : q.rule.admits a = true := by
      cases k : q.rule.admits a
      · cases (c.absent a k).symm.trans e
      · rfl
    obtain ⟨_, e', proves⟩ := c.premise a ⟨ha, admits⟩
    cases e.symm.trans e'
    have wf (φ) (m : φ ∈ p.sequent) : φ.WF :=
      (List.mem_append.1 (proves.bounds.1 m)).elim (c.rule.valid.minor ha φ) (wf φ)
    refine ⟨wf, ?_⟩
    cases proves with
    | search label => exact correct_search hS path label wf
    | inAxiom proves => exact correct_inAxiom proves

end Position

namespace Basic

theorem labels_eq {p : Position} (h : Position.locate σ = some p) :
    labels σ = { p.labels σ with sequent := p.sequent.reverse } := by
  simp only [labels, h]; rfl

/-- The base case of step (i') in 7.6. -/
theorem labels_wf (hS : Settings.WF) (wf : (Code.P σ).WF) : (labels σ).WF := by
  obtain ⟨p, e⟩ := Option.isSome_iff_exists.1 wf.2
  obtain ⟨sequent, c⟩ := Position.correct hS wf.1 e
  exact labels_eq e ▸
    ⟨by simpa using sequent, c.height.1, .zero, isStage_of_mem_pathSupp wf.1, c.height.2⟩

/-- 7.4, 7.10 and the base case of 8.7. -/
theorem correct (hS : Settings.WF) (wf : (Code.P σ).WF) : (step σ).Correct (labels σ) := by
  obtain ⟨p, e⟩ := Option.isSome_iff_exists.1 wf.2
  have c := (Position.correct hS wf.1 e).2
  rw [labels_eq e, step, e]
  refine ⟨{ c.rule with principal := by simpa using c.rule.principal }, fun a k => ?_⟩
  obtain ⟨q, child, proves⟩ := c.premise a k
  have located : Position.locate (σ ++ [a]) = some q := by rw [Position.locate_concat, e]; exact child
  have path : ∀ b ∈ σ ++ [a], b.WF := List.forall_mem_append.2 ⟨wf.1, List.forall_mem_singleton.2 k.1⟩
  have labels : (Code.P (σ ++ [a])).labels = _ := labels_eq located
  simp only [located, Option.isSome_some, if_true]
  refine ⟨⟨path, by rw [located]; rfl⟩, ?_, ?_, Nat.le_refl _, Ordinal.le_refl _, fun γ m => ?_⟩
  · rw [Code.height, labels]; exact proves.bounds.2
  · rw [Code.sequent, labels]
    simp only [List.mem_reverse]
    exact fun φ m => (List.mem_append.1 (proves.bounds.1 m)).symm
  · exact .of_mem (isStage_of_mem_pathSupp path γ m).1 (pathSupp_concat σ a ▸ m)

end Basic

end Bachmann
