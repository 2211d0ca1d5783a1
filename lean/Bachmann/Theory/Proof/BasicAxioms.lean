module
public import Bachmann.Theory.Axioms
public import Bachmann.Theory.Proof.Conditions

/-!
# The proofs of the axioms are correct (6.4, 6.5)

They are cut-free, and controlled by H₀ of the stages on the path, as 8.7 needs.
-/

@[expose] public noncomputable section
namespace Bachmann
open Ordinal (Omega)

variable [S : Settings] {x : List Ordinal} {a : Term Ordinal} {φ ψ θ : Formula Ordinal}

namespace Term

theorem supp_lt_beta (a : Term Ordinal) : ∀ γ ∈ a.supp, γ < a.beta := by
  unfold beta
  induction a.supp with
  | nil => nofun
  | cons δ l ih =>
    exact List.forall_mem_cons.2 ⟨Ordinal.lt_of_lt_of_le δ.lt_succ (Ordinal.le_max_left _ _),
      fun γ m => Ordinal.lt_of_lt_of_le (ih γ m) (Ordinal.le_max_right _ _)⟩

theorem supp_lt_beta_succ (a : Term Ordinal) : ∀ γ ∈ a.supp, γ < a.beta + 1 := fun γ m =>
  Ordinal.lt_trans (a.supp_lt_beta γ m) a.beta.lt_succ

theorem beta_cases {P : Ordinal → Prop} (zero : P 0) (succ : ∀ γ ∈ a.supp, P (γ + 1)) : P a.beta := by
  unfold beta
  generalize a.supp = l at succ
  induction l with
  | nil => exact zero
  | cons δ l ih => exact Ordinal.max_cases (succ δ (.head _)) (ih fun γ m => succ γ (.tail _ m))

theorem WF.beta (h : a.WF) : a.beta.IsStage := beta_cases .zero fun γ m => (h.2 γ m).succ

theorem WF.hull_supp (h : a.WF) : ∀ γ ∈ a.supp, H 0 (x ++ a.supp) γ := fun γ m =>
  .of_mem (h.2 γ m).1 (List.mem_append_right _ m)

theorem WF.hull_beta (h : a.WF) : H 0 (x ++ a.supp) a.beta :=
  beta_cases .zero fun γ m => (h.hull_supp γ m).add (.ofNat 1) (h.2 γ m).1 (.ofNat 1)

theorem forall_supp_successor {P : Ordinal → Prop} (beta : P a.beta) (supp : ∀ γ ∈ a.supp, P γ) :
    ∀ γ ∈ a.successor.supp, P γ := by
  simpa [successor, Form.supp, pathSupp, Form.params, Arg.params, beta] using supp

theorem WF.successor (h : a.WF) : a.successor.WF := by
  refine ⟨wf_sep.2 ⟨rfl, rfl, ?_, ?_⟩, forall_supp_successor h.beta h.2⟩
  · simpa [Form.params, Arg.params] using h.1
  · simpa [Form.supp, pathSupp, Form.params, Arg.params] using a.supp_lt_beta

end Term

/-- A closed formula with support in `x`. -/
structure Form.Over (x : List Ordinal) (φ : Formula Ordinal) : Prop where
  wf : φ.WF
  supp : φ.supp ⊆ x

namespace Form.Over

theorem Ax (hS : Settings.WF) (n : Nat) : Over x (Ax n) :=
  ⟨⟨closedAt_Ax hS n, by simp⟩, by simp⟩

theorem neg (h : φ.Over x) : Over x φ.neg := ⟨h.wf.neg, by simpa using h.supp⟩

theorem inst (h : φ.Over x) (ha : a.WF) : (φ.inst a).Over (x ++ a.supp) :=
  ⟨h.wf.inst ha, fun _ m => List.mem_append.2 ((supp_inst m).imp_left (h.supp ·))⟩

theorem left {k : Kind} (hS : Settings.WF) (h : Over x (.junction k φ ψ)) : φ.Over x := by
  simpa [Form.inst] using h.inst (.zero hS)

theorem right {k : Kind} (hS : Settings.WF) (h : Over x (.junction k φ ψ)) : ψ.Over x := by
  simpa [Form.inst] using h.inst (.one hS)

theorem hull (h : φ.Over x) : ∀ γ ∈ φ.supp, H 0 x γ := fun γ m =>
  .of_mem (h.wf.supp γ m).1 (h.supp m)

end Form.Over

namespace Derivation

/-- The derivation is cut-free and locally correct throughout, and controlled by H₀(x). Its
end-sequent lies in `Δ`, and its height is below `o`. -/
inductive Proves : List Ordinal → List (Formula Ordinal) → Ordinal → Derivation → Prop
  | leaf {x Δ o Γ} : Γ ⊆ Δ → 0 < o → (Rule.truth Γ).Valid → Proves x Δ o (leaf Γ)
  | node {x Δ o Γ r h premise} : Γ ⊆ Δ → h < o → h.WF ∧ H 0 x h → r.Concludes ⟨Γ, h, 0, 0, x⟩ →
    (∀ a, r.Arity a → Proves (x ++ a.supp) (r.minor a ++ Γ) h (premise a)) →
    Proves x Δ o (node Γ r h premise)

variable {Γ Δ : List (Formula Ordinal)} {o h : Ordinal} {premise : Term Ordinal → Derivation}

theorem Proves.conj (sub : Γ ⊆ Δ) (lt : h < o) (hh : h.WF ∧ H 0 x h) (over : φ.Over x)
    (kind : φ.kind = .conj) (mem : φ ∈ Γ)
    (next : ∀ a, a.WF → φ.index Ordinal.cmp a = true →
      Proves (x ++ a.supp) (φ.inst a :: Γ) h (premise a)) :
    Proves x Δ o (.node Γ (.conj φ) h premise) :=
  .node sub lt hh ⟨⟨over.wf, kind⟩, List.forall_mem_singleton.2 mem, trivial, nofun, over.hull⟩
    fun a k => next a k.1 k.2

theorem Proves.disj (sub : Γ ⊆ Δ) (lt : h < o) (hh : h.WF ∧ H 0 x h) (valid : (Rule.disj φ a).Valid)
    (mem : φ ∈ Γ) (supp : ∀ γ ∈ a.supp, γ < h ∧ H 0 x γ)
    (next : Proves x (φ.inst a :: Γ) h (premise 0)) :
    Proves x Δ o (.node Γ (.disj φ a) h premise) :=
  .node sub lt hh
    ⟨valid, List.forall_mem_singleton.2 mem, fun γ m => (supp γ m).1, nofun, fun γ m => (supp γ m).2⟩
    fun _ k => by rw [k.disj, Term.supp_zero, List.append_nil]; exact next

theorem Proves.excludedMiddle (sub : [θ.neg, θ] ⊆ Δ) (lt : 0 < o) (wf : θ.WF)
    (bounded : θ.bounded = true) : Proves x Δ o (.leaf [θ.neg, θ]) :=
  .leaf sub lt ⟨by simp [wf, wf.neg, bounded], .excludedMiddle wf (by simp) (by simp)⟩

theorem height_Omega (n : Nat) : (Omega + .ofNat n).WF ∧ H 0 x (Omega + .ofNat n) :=
  ⟨.add .Omega (.ofNat n), .add .Omega (.ofNat n) .Omega (.ofNat n)⟩

theorem height_beta (h : a.WF) : (a.beta + 1).WF ∧ H 0 (x ++ a.supp) (a.beta + 1) :=
  ⟨h.beta.succ.1, h.hull_beta.add (.ofNat 1) h.beta.1 (.ofNat 1)⟩

theorem Omega_add_lt (n : Nat) : Omega + .ofNat n < Omega + .ofNat (n + 1) :=
  Ordinal.add_ofNat_lt_add_ofNat _ n.lt_succ_self

/-- 6.4 -/
theorem proves_successor (hS : Settings.WF) (mem : Ax 0 ∈ Δ) (lt : Omega < o) :
    successor.Proves x Δ o := by
  have over : Form.Over x (Ax 0) := .Ax hS 0
  refine .conj (by simpa) lt ⟨.Omega, .Omega⟩ over rfl (.head _) fun a ha _ => ?_
  have wf := over.wf.inst ha
  refine .disj (by simp) ha.beta.succ.2 (height_beta ha) ⟨wf, rfl, ha.successor, rfl⟩ (.head _)
    (Term.forall_supp_successor ⟨a.beta.lt_succ, ha.hull_beta⟩
      fun γ m => ⟨a.supp_lt_beta_succ γ m, ha.hull_supp γ m⟩) ?_
  exact .leaf (List.cons_subset_cons _ (List.nil_subset _)) a.beta.zero_lt_succ
    ⟨List.forall_mem_singleton.2 ⟨wf.inst ha.successor, rfl⟩, .successor ha (.head _)⟩

theorem proves_existential (over : Form.Over x (.ex θ)) (bounded : θ.bounded = true)
    (sub : [(Form.ex θ).neg, .ex θ] ⊆ Δ) (lt : Omega < o) : (existential (.ex θ)).Proves x Δ o := by
  refine .conj sub lt ⟨.Omega, .Omega⟩ over.neg rfl (.head _) fun d hd _ => ?_
  refine .disj (by simp [Form.inst_neg]) hd.beta.succ.2 (height_beta hd) ⟨over.wf, rfl, hd, rfl⟩
    (by simp) (fun γ m => ⟨d.supp_lt_beta_succ γ m, hd.hull_supp γ m⟩) ?_
  exact .excludedMiddle (by simp) d.beta.zero_lt_succ (over.wf.inst hd)
    ((Form.bounded_subst ..).trans bounded)

theorem proves_identity (hS : Settings.WF) (over : Form.Over x (.or ψ (.ex θ)))
    (guard : ψ.bounded = true) (bounded : θ.bounded = true)
    (sub : [(Form.or ψ (.ex θ)).neg, .or ψ (.ex θ)] ⊆ Δ) :
    (identity (.or ψ (.ex θ))).Proves x Δ (Omega + 4) := by
  refine .disj sub (Omega_add_lt 3) (height_Omega 3) ⟨over.wf, rfl, .zero hS, rfl⟩ (by simp) nofun ?_
  refine .disj (by simp [Form.inst]) (Omega_add_lt 2) (height_Omega 2) ⟨over.wf, rfl, .one hS, rfl⟩
    (by simp) nofun ?_
  refine .conj (by simp [Form.inst]) (Omega_add_lt 1) (height_Omega 1) over.neg rfl (.head _)
    fun i hi index => ?_
  rw [Form.inst_neg]
  rcases Rule.Arity.cut (φ := ψ) ⟨hi, index⟩ with rfl | rfl
  · exact .excludedMiddle (by simp [Form.inst]) Omega.zero_lt_succ (over.left hS).wf guard
  · exact proves_existential (by simpa using over.right hS) bounded (by simp [Form.inst]) Omega.lt_succ

/-- The part of 6.5 above the reflection. -/
theorem proves_reflected (hS : Settings.WF) {A : Formula Ordinal} (e : A = .allIn (.term a) (.ex θ))
    (over : A.Over x) (bounded : θ.bounded = true) (sub : [A.neg, A] ⊆ Δ) :
    Proves x Δ (Omega + 6) (.node [A.neg, A] (.conj A) (Omega + 5) fun c =>
      .node [A.neg, A.inst c] (.disj A.neg c) (Omega + 4) fun _ => identity (A.inst c)) := by
  refine .conj sub (Omega_add_lt 5) (height_Omega 5) over (e ▸ rfl) (by simp) fun c hc index => ?_
  refine .disj (by simp) (Omega_add_lt 4) (height_Omega 4)
    ⟨over.wf.neg, e ▸ rfl, hc, by simpa using index⟩ (.head _)
    (fun γ m => ⟨Ordinal.lt_of_lt_of_le (hc.2 γ m).2 (Ordinal.le_add_right _ _), hc.hull_supp γ m⟩) ?_
  have inst := over.inst hc
  have bd : (θ.subst 1 c).bounded = true := by simpa using bounded
  have body : A.inst c = .guarded .conj (.term a) c (.ex (θ.subst 1 c)) := e ▸ rfl
  rw [Form.inst_neg]
  rcases Form.guarded_within (e ▸ over.wf.wf) .conj c with g | ⟨χ, guard, g⟩ <;>
    rw [body, g] at inst ⊢
  · exact proves_existential inst bd (by simp) (Omega.add_ofNat_lt_add_ofNat (m := 0) (by decide))
  · exact proves_identity hS inst guard bd (by simp [Kind.neg])

/-- 6.5 -/
theorem proves_collection (hS : Settings.WF) {i : Nat} (form : φ.IsCollection i) (over : φ.Over x)
    (mem : φ ∈ Δ) (lt : Omega + .ofNat (i + 8) < o) : (collection i φ).Proves x Δ o := by
  induction i generalizing φ x Δ o with
  | succ i ih =>
    have kind : φ.kind = .conj := by obtain ⟨_, _, _, rfl⟩ := form; rfl
    exact .conj (by simpa) lt (height_Omega _) over kind (.head _) fun a ha _ =>
      ih (form.inst a) (over.inst ha) (.head _) (Omega_add_lt _)
  | zero =>
    obtain ⟨b, θ, bounded, rfl⟩ := form
    have left : Form.Over x (.allIn b (.ex θ)) := by simpa using (over.left hS).neg
    obtain ⟨closed, cl⟩ := Bool.and_eq_true_iff.1 left.wf.1
    obtain ⟨b, rfl⟩ := Arg.eq_term_of_closedAt closed
    rw [Form.allTimes, Form.collects, Form.shift_of_closedAt (n := 2) cl, Arg.shift] at over mem ⊢
    refine .disj (by simpa) lt (height_Omega 8) ⟨over.wf, rfl, .zero hS, rfl⟩ (.head _) nofun ?_
    refine .disj (by simp) (Omega_add_lt 7) (height_Omega 7) ⟨over.wf, rfl, .one hS, rfl⟩ (by simp)
      nofun ?_
    refine .node (by simp) (Omega_add_lt 6) (height_Omega 6)
      ⟨⟨(over.right hS).wf, b, θ, rfl, bounded, cl⟩, by simp [Rule.principal],
        Ordinal.le_add_right _ _, nofun, nofun⟩ fun _ k => ?_
    rw [k.refl]
    simp only [Form.inst.eq_5, Term.isZero_zero, if_true, Form.neg_neg, Term.supp_zero, List.append_nil]
    exact proves_reflected hS rfl left bounded (by simp [Rule.minor, Form.reflected])

/-- 6.4 and 6.5: P_n proves Ax_n, below the height of every node of the search tree. -/
theorem proves_ofAxiom (hS : Settings.WF) {n : Nat} (mem : Ax n ∈ Δ) (σ : List (Term Ordinal)) :
    (ofAxiom n).Proves x Δ (.Eps σ) := by
  cases n with
  | zero => exact proves_successor hS mem (Ordinal.Omega_lt_Eps σ)
  | succ n =>
    exact proves_collection hS (Form.isCollection_Ax hS n) (.Ax hS _) mem
      (Ordinal.Omega_add_ofNat_lt_Eps _ σ)

end Derivation

end Bachmann
