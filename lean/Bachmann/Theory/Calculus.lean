module
public import Bachmann.Spec.Equality
public import Bachmann.Spec.Search

/-!
# Formulas and their instances (3.12, 7.8, 9.1, 9.4)

How negation, substitution, rank and relativization act on the verification calculus, over any order.
-/

@[expose] public noncomputable section
namespace Bachmann

variable {T X : Type}

@[simp] theorem Kind.neg_neg (k : Kind) : k.neg.neg = k := by cases k <;> rfl

theorem Kind.neg_ne (k : Kind) : k.neg ≠ k := by cases k <;> nofun

@[simp] theorem Relation.neg_neg (r : Relation) : r.neg.neg = r := by cases r <;> rfl

theorem Term.isZero_iff {a : Term X} : a.isZero = true ↔ a = 0 := by
  show _ ↔ a = .elem (.nat 0)
  cases a <;> simp [Term.isZero]

theorem Term.isOne_iff {a : Term X} : a.isOne = true ↔ a = 1 := by
  show _ ↔ a = .elem (.nat 1)
  cases a <;> simp [Term.isOne]

@[simp] theorem Term.isZero_zero : (0 : Term X).isZero = true := rfl
@[simp] theorem Term.isZero_one : (1 : Term X).isZero = false := rfl
@[simp] theorem Term.isOne_zero : (0 : Term X).isOne = false := rfl
@[simp] theorem Term.isOne_one : (1 : Term X).isOne = true := rfl
@[simp] theorem Term.supp_zero : (0 : Term X).supp = [] := rfl
@[simp] theorem Term.supp_one : (1 : Term X).supp = [] := rfl

section
variable [Settings] {cmp : X → X → Ordering}

@[simp] theorem Term.wf_elem (v : Elem) : (Term.elem v).wf cmp = Settings.base.has v := rfl
@[simp] theorem Term.wf_stage (s : X) : (Term.stage s).wf cmp = true := rfl

theorem Term.wf_sep {s : X} {φ : Formula X} : (Term.sep s φ).wf cmp = true ↔ φ.bounded = true ∧
    φ.closedAt 1 = true ∧ (∀ a ∈ φ.params, a.wf cmp = true) ∧ ∀ t ∈ φ.supp, cmp t s = .lt := by
  unfold Term.wf
  simp [Term.fold_sep, Form.params_map, and_assoc]

end

namespace Arg
variable {b : Arg T} {a c : T} {m n : Nat}

theorem closedAt_mono (h : b.closedAt m = true) (le : m ≤ n) : b.closedAt n = true := by
  cases b <;> simp_all [closedAt]; omega

theorem closedAt_subst (h : b.closedAt (n + 1) = true) : (b.subst n a).closedAt n = true := by
  cases b with
  | var i => by_cases e : i = n <;> simp_all [closedAt, subst]; omega
  | term => rfl

theorem subst_of_closedAt (h : b.closedAt n = true) : b.subst n a = b := by
  cases b <;> simp_all [closedAt, subst]; omega

theorem mem_params_subst (h : c ∈ (b.subst n a).params) : c ∈ b.params ∨ c = a := by
  cases b with
  | var i => by_cases e : i = n <;> simp_all [params, subst]
  | term => exact .inl h

theorem eq_term_of_closedAt (h : b.closedAt 0 = true) : ∃ a, b = .term a := by
  cases b <;> simp_all [closedAt]

end Arg

namespace Form

/-! ## Negation and substitution -/

section Syntax
variable {φ : Form T} {a c : T} {k : Kind} {m n : Nat}

@[simp] theorem neg_neg (φ : Form T) : φ.neg.neg = φ := by induction φ <;> simp [neg, *]

@[simp] theorem params_neg (φ : Form T) : φ.neg.params = φ.params := by
  induction φ <;> simp [neg, params, *]

@[simp] theorem supp_neg (φ : Formula X) : φ.neg.supp = φ.supp := by simp [supp]

@[simp] theorem closedAt_neg (φ : Form T) (n : Nat) : φ.neg.closedAt n = φ.closedAt n := by
  induction φ generalizing n <;> simp [neg, closedAt, *]

@[simp] theorem bounded_neg (φ : Form T) : φ.neg.bounded = φ.bounded := by
  induction φ <;> simp [neg, bounded, *]

@[simp] theorem rank_neg (φ : Form T) : φ.neg.rank = φ.rank := by
  induction φ <;> simp only [neg, rank, *]

theorem lacks_neg (φ : Form T) (k : Kind) : φ.neg.lacks k = φ.lacks k.neg := by
  induction φ <;> simp only [neg, lacks, *]
  case unbounded j _ _ => cases j <;> cases k <;> rfl

theorem subst_neg (φ : Form T) (n : Nat) (a : T) : φ.neg.subst n a = (φ.subst n a).neg := by
  induction φ generalizing n <;> simp [neg, subst, *]

@[simp] theorem bounded_subst (φ : Form T) (n : Nat) (a : T) : (φ.subst n a).bounded = φ.bounded := by
  induction φ generalizing n <;> simp [subst, bounded, *]

@[simp] theorem rank_subst (φ : Form T) (n : Nat) (a : T) : (φ.subst n a).rank = φ.rank := by
  induction φ generalizing n <;> simp only [subst, rank, *]

@[simp] theorem lacks_subst (φ : Form T) (n : Nat) (a : T) (k : Kind) :
    (φ.subst n a).lacks k = φ.lacks k := by
  induction φ generalizing n <;> simp [subst, lacks, *]

theorem closedAt_mono (h : φ.closedAt m = true) (le : m ≤ n) : φ.closedAt n = true := by
  induction φ generalizing m n <;> simp only [closedAt, Bool.and_eq_true] at h ⊢
  case prime => exact ⟨Arg.closedAt_mono h.1 le, Arg.closedAt_mono h.2 le⟩
  case junction i j => exact ⟨i h.1 le, j h.2 le⟩
  case within i => exact ⟨Arg.closedAt_mono h.1 le, i h.2 (by omega)⟩
  case unbounded i => exact i h (by omega)

theorem closedAt_subst (h : φ.closedAt (n + 1) = true) : (φ.subst n a).closedAt n = true := by
  induction φ generalizing n <;> simp only [subst, closedAt, Bool.and_eq_true] at h ⊢
  case prime => exact ⟨Arg.closedAt_subst h.1, Arg.closedAt_subst h.2⟩
  case junction i j => exact ⟨i h.1, j h.2⟩
  case within i => exact ⟨Arg.closedAt_subst h.1, i h.2⟩
  case unbounded i => exact i h

theorem subst_of_closedAt (h : φ.closedAt n = true) : φ.subst n a = φ := by
  induction φ generalizing n <;> simp only [subst, closedAt, Bool.and_eq_true] at h ⊢
  case prime => rw [Arg.subst_of_closedAt h.1, Arg.subst_of_closedAt h.2]
  case junction i j => rw [i h.1, j h.2]
  case within i => rw [Arg.subst_of_closedAt h.1, i h.2]
  case unbounded i => rw [i h]

theorem mem_params_subst (h : c ∈ (φ.subst n a).params) : c ∈ φ.params ∨ c = a := by
  induction φ generalizing n <;> simp only [subst, params, List.mem_append] at h ⊢
  case prime =>
    exact h.elim (Arg.mem_params_subst · |>.imp_left .inl) (Arg.mem_params_subst · |>.imp_left .inr)
  case junction i j => exact h.elim (i · |>.imp_left .inl) (j · |>.imp_left .inr)
  case within i => exact h.elim (Arg.mem_params_subst · |>.imp_left .inl) (i · |>.imp_left .inr)
  case unbounded i => exact i h

theorem rank_eq_zero : φ.rank = 0 ↔ φ.bounded = true := by
  induction φ <;> simp only [rank, bounded, Bool.and_eq_true]
  case junction i j => rw [← i, ← j]; split <;> omega
  case within i => rw [← i]; split <;> omega
  case unbounded => simp

theorem lacks_of_bounded (h : φ.bounded = true) (k : Kind) : φ.lacks k = true := by
  induction φ <;> simp_all [lacks, bounded]

end Syntax

/-! ## Relativization -/

section Relativize
variable {φ : Formula X} {γ : X} {c : Term X}

theorem relativize_of_bounded (h : φ.bounded = true) : φ.relativize γ = φ := by
  induction φ <;> simp_all [relativize, bounded]

@[simp] theorem bounded_relativize (φ : Formula X) (γ : X) : (φ.relativize γ).bounded = true := by
  induction φ <;> simp [relativize, bounded, *]

theorem relativize_neg (φ : Formula X) (γ : X) : φ.neg.relativize γ = (φ.relativize γ).neg := by
  induction φ <;> simp [relativize, neg, *]

theorem relativize_subst (φ : Formula X) (γ : X) (n : Nat) (a : Term X) :
    (φ.subst n a).relativize γ = (φ.relativize γ).subst n a := by
  induction φ generalizing n <;> simp [relativize, subst, *]
  rfl

@[simp] theorem closedAt_relativize (φ : Formula X) (γ : X) (n : Nat) :
    (φ.relativize γ).closedAt n = φ.closedAt n := by
  induction φ generalizing n <;> simp only [relativize, closedAt, *]
  rfl

theorem mem_params_relativize (h : c ∈ (φ.relativize γ).params) : c ∈ φ.params ∨ c = .stage γ := by
  induction φ <;> simp only [relativize, params, List.mem_append] at h ⊢
  case prime => exact .inl h
  case junction i j => exact h.elim (i · |>.imp_left .inl) (j · |>.imp_left .inr)
  case within i => exact h.elim (.inl ∘ .inl) (i · |>.imp_left .inr)
  case unbounded i => exact h.elim (.inr ∘ List.mem_singleton.1) i

theorem supp_relativize {s : X} (h : s ∈ (φ.relativize γ).supp) : s ∈ φ.supp ∨ s = γ := by
  obtain ⟨c, m, k⟩ := mem_pathSupp.1 h
  rcases mem_params_relativize m with m | rfl
  · exact .inl (mem_pathSupp.2 ⟨c, m, k⟩)
  · exact .inr (List.mem_singleton.1 k)

end Relativize

/-! ## Instances -/

variable {φ ψ : Formula X} {a b : Term X} {γ s : X} {k : Kind} {c : Arg (Term X)}

@[simp] theorem indices_neg (φ : Formula X) : φ.neg.indices = φ.indices := by
  rcases φ with ⟨r, b, c⟩ | _ | ⟨_, _ | _, _⟩ | _ <;> try rfl
  cases r <;> rcases b with _ | (_ | _ | _) <;> rcases c with _ | (_ | _ | _) <;> rfl

theorem guarded_neg (k : Kind) (c : Arg (Term X)) (a : Term X) (ψ : Formula X) :
    guarded k.neg c a ψ.neg = (guarded k c a ψ).neg := by
  rcases c with _ | (_ | _ | _) <;> cases k <;> simp [guarded, Kind.neg, neg]

/-- The duality of 3.12. -/
theorem inst_neg (φ : Formula X) (a : Term X) : φ.neg.inst a = (φ.inst a).neg := by
  rcases φ with ⟨_ | _ | _ | _, b, c⟩ | _ | _ | _
  · exact guarded_neg .disj c a (.eq (.term a) b)
  · exact guarded_neg .conj c a (.ne (.term a) b)
  · simp only [neg, Relation.neg, inst]; split <;> rfl
  · simp only [neg, Relation.neg, inst]; split <;> rfl
  · simp only [neg, inst]; split <;> rfl
  · simp only [neg, inst, subst_neg, guarded_neg]
  · simp only [neg, inst, subst_neg]

/-- A guard comes from a separation term, and is its formula up to negation. -/
theorem guarded_cases (k : Kind) (c : Arg (Term X)) (a : Term X) (ψ : Formula X) :
    guarded k c a ψ = ψ ∨ ∃ s θ χ, c = .term (.sep s θ) ∧ (χ = θ ∨ χ = θ.neg) ∧
      guarded k c a ψ = .junction k.neg (χ.subst 0 a) ψ := by
  rcases c with _ | (_ | _ | ⟨s, θ⟩) <;> try exact .inl rfl
  cases k
  · exact .inr ⟨s, θ, θ, rfl, .inl rfl, rfl⟩
  · exact .inr ⟨s, θ, θ.neg, rfl, .inr rfl, by rw [subst_neg]; rfl⟩

/-- A parameter of φ_a is `a`, a parameter of φ, or a parameter of one. -/
theorem mem_params_inst (h : b ∈ (φ.inst a).params) :
    b = a ∨ b ∈ φ.params ∨ ∃ s θ, .sep s θ ∈ φ.params ∧ b ∈ θ.params := by
  have guard {k c ψ} (h : b ∈ (guarded k c a ψ).params) :
      b = a ∨ b ∈ ψ.params ∨ ∃ s θ, .sep s θ ∈ c.params ∧ b ∈ θ.params := by
    rcases guarded_cases k c a ψ with e | ⟨s, θ, χ, rfl, hχ, e⟩ <;> rw [e] at h
    · exact .inr (.inl h)
    rcases List.mem_append.1 h with h | h
    · refine (mem_params_subst h).symm.imp_right fun m => .inr ⟨s, θ, .head _, ?_⟩
      rcases hχ with rfl | rfl <;> simpa using m
    · exact .inr (.inl h)
  have var : (Arg.var 0 : Arg (Term X)).params = [] := rfl
  have term : (Arg.term a).params = [a] := rfl
  rcases φ with ⟨_ | _ | _ | _, x, y⟩ | _ | _ | _ <;> simp only [inst] at h
  iterate 2
    rcases guard h with h | h | ⟨s, θ, m, h⟩
    · exact .inl h
    · simp only [params, term, List.mem_append, List.mem_singleton] at h ⊢
      exact h.imp_right (.inl ∘ .inl)
    · exact .inr (.inr ⟨s, θ, List.mem_append_right _ m, h⟩)
  iterate 2
    refine .inr (.inl ?_)
    split at h <;> simp only [params, var, List.nil_append, List.mem_append] at h ⊢
    · exact h
    · exact h.symm
  · refine .inr (.inl ?_)
    split at h <;> simp [params, h]
  · rcases guard h with h | h | ⟨s, θ, m, h⟩
    · exact .inl h
    · exact (mem_params_subst h).symm.imp_right (.inl ∘ List.mem_append_right _)
    · exact .inr (.inr ⟨s, θ, List.mem_append_left _ m, h⟩)
  · exact (mem_params_subst h).symm.imp_right .inl

/-- The support of an instance, as in the proof of 4.10. -/
theorem supp_inst (h : s ∈ (φ.inst a).supp) : s ∈ φ.supp ∨ s ∈ a.supp := by
  obtain ⟨b, m, k⟩ := mem_pathSupp.1 h
  rcases mem_params_inst m with rfl | m | ⟨t, θ, m, n⟩
  · exact .inr k
  · exact .inl (mem_pathSupp.2 ⟨b, m, k⟩)
  · exact .inl (mem_pathSupp.2 ⟨_, m, by rw [Term.supp_sep]; exact .tail _ (mem_pathSupp.2 ⟨b, n, k⟩)⟩)

variable [Settings] {cmp : X → X → Ordering}

theorem kind_neg (φ : Formula X) : φ.neg.kind = φ.kind.neg := by
  rcases φ with ⟨r, b, c⟩ | _ | _ | _ <;> try rfl
  cases r <;> rcases b with _ | (_ | _ | _) <;> rcases c with _ | (_ | _ | _) <;> try rfl
  all_goals simp only [neg, Relation.neg, kind]; split <;> rfl

@[simp] theorem index_neg (φ : Formula X) (a : Term X) : φ.neg.index cmp a = φ.index cmp a := by
  simp [index]

theorem wf_iff : φ.wf cmp = true ↔ φ.closedAt 0 = true ∧ ∀ a ∈ φ.params, a.wf cmp = true := by
  simp [wf]

@[simp] theorem wf_neg (φ : Formula X) : φ.neg.wf cmp = φ.wf cmp := by simp [wf]

/-- Over a well-formed bound, a guard is bounded and closed. -/
theorem guarded_of_wf (h : ∀ b ∈ c.params, b.wf cmp = true) (k : Kind) (a : Term X) :
    (∀ ψ, guarded k c a ψ = ψ) ∨ ∃ χ : Formula X, χ.bounded = true ∧ χ.closedAt 0 = true ∧
      ∀ ψ, guarded k c a ψ = .junction k.neg χ ψ := by
  rcases c with _ | (_ | _ | ⟨s, θ⟩) <;> try exact .inl fun _ => rfl
  obtain ⟨bd, cl, -⟩ := Term.wf_sep.1 (h _ (.head _))
  cases k
  · exact .inr ⟨θ.subst 0 a, by simpa using bd, closedAt_subst cl, fun _ => rfl⟩
  · exact .inr ⟨(θ.subst 0 a).neg, by simpa using bd, by simpa using closedAt_subst cl, fun _ => rfl⟩

/-- The instances of a closed formula are closed formulas. -/
theorem wf_inst (h : φ.wf cmp = true) (ha : a.wf cmp = true) : (φ.inst a).wf cmp = true := by
  obtain ⟨cl, ps⟩ := wf_iff.1 h
  refine wf_iff.2 ⟨?_, fun b m => ?_⟩
  · have guard {k c ψ} (hc : ∀ b ∈ Arg.params c, b ∈ φ.params) (h : closedAt 0 ψ = true) :
        (guarded k c a ψ).closedAt 0 = true := by
      rcases guarded_of_wf (fun b m => ps b (hc b m)) k a with e | ⟨χ, -, cl, e⟩ <;>
        simp [closedAt, *]
    rcases φ with ⟨_ | _ | _ | _, x, y⟩ | _ | _ | _ <;>
      simp only [closedAt, Bool.and_eq_true] at cl <;> simp only [inst]
    iterate 2 exact guard (fun _ => List.mem_append_right _) cl.1
    iterate 2
      obtain ⟨x, rfl⟩ := Arg.eq_term_of_closedAt cl.1
      obtain ⟨y, rfl⟩ := Arg.eq_term_of_closedAt cl.2
      split <;> rfl
    · split <;> simp [cl]
    · exact guard (fun _ => List.mem_append_left _) (closedAt_subst cl.2)
    · exact closedAt_subst cl
  · rcases mem_params_inst m with rfl | m | ⟨t, θ, m, n⟩
    · exact ha
    · exact ps b m
    · exact (Term.wf_sep.1 (ps _ m)).2.2.1 b n

/-- The instances of a prime formula are bounded. -/
theorem bounded_inst_prime {r : Relation} {x y : Arg (Term X)} (h : (prime r x y).wf cmp = true)
    (a : Term X) : ((prime r x y).inst a).bounded = true := by
  have hy (b) (m : b ∈ y.params) := (wf_iff.1 h).2 b (List.mem_append_right _ m)
  cases r <;> simp only [inst]
  · rcases guarded_of_wf hy .disj a with e | ⟨χ, bd, -, e⟩ <;> simp [bounded, *]
  · rcases guarded_of_wf hy .conj a with e | ⟨χ, bd, -, e⟩ <;> simp [bounded, *]
  all_goals split <;> rfl

theorem guarded_within {j : Kind} (h : (within j c φ).wf cmp = true) (k : Kind) (a : Term X) :
    (∀ ψ, guarded k c a ψ = ψ) ∨ ∃ χ : Formula X, χ.bounded = true ∧
      ∀ ψ, guarded k c a ψ = .junction k.neg χ ψ :=
  (guarded_of_wf (fun b m => (wf_iff.1 h).2 b (List.mem_append_left _ m)) k a).imp_right
    fun ⟨χ, bd, _, e⟩ => ⟨χ, bd, e⟩

theorem bounded_inst (h : φ.wf cmp = true) (bd : φ.bounded = true) (a : Term X) :
    (φ.inst a).bounded = true := by
  cases φ with
  | prime => exact bounded_inst_prime h a
  | junction => simp only [bounded, Bool.and_eq_true] at bd; simp only [inst]; split <;> simp [bd]
  | within k =>
    rw [bounded] at bd
    rcases guarded_within h k a with e | ⟨χ, _, e⟩ <;> simp [inst, bounded, *]
  | unbounded => cases bd

/-- 7.8 -/
theorem rank_inst (h : φ.wf cmp = true) (pos : 0 < φ.rank) (a : Term X) :
    (φ.inst a).rank < φ.rank := by
  cases φ with
  | prime => cases pos
  | junction =>
    have := Nat.ne_of_gt pos
    simp only [inst, rank, ne_eq, ite_eq_left_iff, Classical.not_imp] at this ⊢
    rw [if_neg this.1]
    split <;> omega
  | within k _ ψ =>
    have : ψ.rank ≠ 0 := fun e => by simp [rank, e] at pos
    rcases guarded_within h k a with e | ⟨χ, bd, e⟩
    · simp [inst, rank, e, this]
    · simp [inst, rank, e, this, rank_eq_zero.2 bd]
  | unbounded => simp [inst, rank]

/-- 9.1(a) -/
theorem lacks_inst (h : φ.wf cmp = true) (l : φ.lacks k = true) (a : Term X) :
    (φ.inst a).lacks k = true := by
  cases φ with
  | prime => exact lacks_of_bounded (bounded_inst_prime h a) k
  | junction => simp only [lacks, Bool.and_eq_true] at l; simp only [inst]; split <;> simp [l]
  | within j =>
    rw [lacks] at l
    rcases guarded_within h j a with e | ⟨χ, bd, e⟩
    · simp [inst, e, l]
    · simp [inst, lacks, e, l, lacks_of_bounded bd]
  | unbounded => simp only [lacks, Bool.and_eq_true] at l; simp [inst, l]

/-- 9.1(b) -/
@[simp] theorem kind_relativize (φ : Formula X) (γ : X) : (φ.relativize γ).kind = φ.kind := by
  cases φ <;> rfl

/-- Relativization changes the index set only at an unbounded quantifier. -/
theorem index_relativize (φ : Formula X) (γ : X) :
    (∀ a, (φ.relativize γ).index cmp a = φ.index cmp a) ∨ ∃ k ψ, φ = .unbounded k ψ := by
  rcases φ with _ | _ | ⟨_, _ | _, _⟩ | ⟨k, ψ⟩ <;> try exact .inl fun _ => rfl
  exact .inr ⟨k, ψ, rfl⟩

/-- 9.1(c), the index sets. -/
theorem index_of_relativize (h : (φ.relativize γ).index cmp a = true) : φ.index cmp a = true := by
  rcases index_relativize (cmp := cmp) φ γ with e | ⟨k, ψ, rfl⟩
  · rwa [← e]
  · rfl

/-- 9.1(c), the instances. -/
theorem inst_relativize (h : φ.wf cmp = true) (γ : X) (a : Term X) :
    (φ.relativize γ).inst a = (φ.inst a).relativize γ := by
  cases φ with
  | prime => exact (relativize_of_bounded (bounded_inst_prime h a)).symm
  | junction => simp only [relativize, inst]; split <;> rfl
  | within j =>
    rcases guarded_within h j a with e | ⟨χ, bd, e⟩
    · simp [inst, relativize, e, relativize_subst]
    · simp [inst, relativize, e, relativize_subst, relativize_of_bounded bd]
  | unbounded => exact (relativize_subst ..).symm

/-- 9.1(d) -/
theorem index_relativize_of_lt (h : φ.index cmp a = true) (lt : ∀ s ∈ a.supp, cmp s γ = .lt) :
    (φ.relativize γ).index cmp a = true := by
  rcases index_relativize (cmp := cmp) φ γ with e | ⟨k, ψ, rfl⟩
  · rwa [e]
  · exact List.all_eq_true.2 fun s m => by rw [lt s m]; rfl

/-- 9.1(e) -/
theorem index_relativize_of_isPi (pi : φ.isPi = true) (disj : φ.kind = .disj) (γ : X) (a : Term X) :
    (φ.relativize γ).index cmp a = φ.index cmp a := by
  rcases index_relativize (cmp := cmp) φ γ with e | ⟨k, ψ, rfl⟩
  · exact e a
  · cases disj; cases pi

/-- 9.4(a) -/
theorem supp_lt_of_isSigma (sigma : φ.isSigma = true) (conj : φ.kind = .conj)
    (h : φ.index cmp a = true) (m : s ∈ a.supp) : ∃ t ∈ φ.supp, cmp s t = .lt := by
  have members {c : Term X} (hc : c ∈ φ.params) (h : c.members.has cmp a = true) :
      ∃ t ∈ φ.supp, cmp s t = .lt := by
    cases c with
    | elem => cases a <;> first | exact Bool.noConfusion h | cases m
    | stage t | sep t =>
      exact ⟨t, mem_pathSupp.2 ⟨_, hc, by simp⟩, by simpa using List.all_eq_true.1 h s m⟩
  have zeroOne : Index.zeroOne.has cmp a ≠ true := fun h => by
    cases a <;> first | exact Bool.noConfusion h | cases m
  rcases φ with ⟨r, b, c⟩ | _ | ⟨_, _ | _, _⟩ | _
  · cases r <;> try exact (zeroOne h).elim
    all_goals
      rcases b with _ | (_ | _ | _) <;> rcases c with _ | (_ | _ | _) <;>
        first | exact Bool.noConfusion h | exact members (List.mem_append_right _ (.head _)) h
  · exact (zeroOne h).elim
  · cases h
  · exact members (.head _) h
  · cases conj; cases sigma

/-- 9.4(b): a formula of rank at most 1 is Σ if it is disjunctive, and Π if it is conjunctive. -/
theorem lacks_of_rank_le_one (h : φ.rank ≤ 1) : φ.lacks φ.kind.neg = true := by
  by_cases z : φ.rank = 0
  · exact lacks_of_bounded (rank_eq_zero.1 z) _
  cases φ with
  | prime => rfl
  | junction | within => simp only [rank] at h z; split at h <;> simp_all <;> omega
  | unbounded k ψ =>
    have := lacks_of_bounded (rank_eq_zero.1 (by rw [rank] at h; omega : ψ.rank = 0)) k.neg
    cases k <;> exact this

end Form

end Bachmann
