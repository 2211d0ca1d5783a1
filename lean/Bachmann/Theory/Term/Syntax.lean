module
public import Bachmann.Theory.Calculus

/-!
# Maps of terms and formulas (3.5, 3.6, 3.15)

L is a functor with natural supports, and the verification calculus is natural.
-/

@[expose] public noncomputable section
namespace Bachmann

variable {T U V X Y Z : Type}

theorem Form.mem_supp {φ : Formula X} {s : X} : s ∈ φ.supp ↔ ∃ a ∈ φ.params, s ∈ a.supp :=
  mem_pathSupp

namespace Form

theorem map_map (f : T → U) (g : U → V) (φ : Form T) : (φ.map f).map g = φ.map (g ∘ f) := by
  have arg (a : Arg T) : (a.map f).map g = a.map (g ∘ f) := by cases a <;> rfl
  induction φ <;> simp only [map, *]

theorem map_congr {f g : T → U} {φ : Form T} (h : ∀ a ∈ φ.params, f a = g a) :
    φ.map f = φ.map g := by
  have arg {b : Arg T} (h : ∀ a ∈ b.params, f a = g a) : b.map f = b.map g := by
    cases b with
    | var => rfl
    | term a => exact congrArg _ (h a (.head _))
  induction φ <;> simp only [params, List.forall_mem_append] at h <;> rw [map, map]
  case prime => rw [arg h.1, arg h.2]
  case junction i j => rw [i h.1, j h.2]
  case within i => rw [arg h.1, i h.2]
  case unbounded i => rw [i h]

@[simp] theorem map_id (φ : Form T) : φ.map id = φ := by
  have arg (a : Arg T) : a.map id = a := by cases a <;> rfl
  induction φ <;> simp only [map, *]

@[simp] theorem bounded_map (f : T → U) (φ : Form T) : (φ.map f).bounded = φ.bounded := by
  induction φ <;> simp only [map, bounded, *]

@[simp] theorem closedAt_map (f : T → U) (n : Nat) (φ : Form T) :
    (φ.map f).closedAt n = φ.closedAt n := by
  have arg (n) (a : Arg T) : (a.map f).closedAt n = a.closedAt n := by cases a <;> rfl
  induction φ generalizing n <;> simp only [map, closedAt, *]

theorem neg_map (f : T → U) (φ : Form T) : (φ.map f).neg = φ.neg.map f := by
  induction φ <;> simp only [map, neg, *]

theorem subst_map (f : T → U) (n : Nat) (a : T) (φ : Form T) :
    (φ.map f).subst n (f a) = (φ.subst n a).map f := by
  have arg (n) (b : Arg T) : (b.map f).subst n (f a) = (b.subst n a).map f := by
    cases b with
    | var i => by_cases h : i = n <;> simp [Arg.map, Arg.subst, h]
    | term => rfl
  induction φ generalizing n <;> simp only [map, subst, *]

theorem shift_map (f : T → U) (k n : Nat) (φ : Form T) :
    (φ.map f).shift k n = (φ.shift k n).map f := by
  have arg (n) (b : Arg T) : (b.map f).shift k n = (b.shift k n).map f := by
    cases b with
    | var i => by_cases h : i < n <;> simp [Arg.map, Arg.shift, h]
    | term => rfl
  induction φ generalizing n <;> simp only [map, shift, *]

theorem allTimes_map (f : T → U) (n : Nat) (φ : Form T) :
    (φ.allTimes n).map f = (φ.map f).allTimes n := by
  induction n <;> simp only [allTimes, map, *]

end Form

/-- The axioms are formulas of pure set theory. -/
theorem Ax_map [Settings] (f : T → U) (n : Nat) : (Ax n : Form T).map f = Ax n := by
  cases n with
  | zero => rfl
  | succ n =>
    have : f ∘ Empty.elim = Empty.elim := funext nofun
    simp only [Ax, Collection.formula, Form.allTimes_map, Form.map, ← Form.neg_map,
      ← Form.shift_map, Form.map_map, this, Arg.map]

/-! ## L is a functor (3.6) -/

theorem pathSupp_map_of {f : X → Y} {σ : List (Term X)}
    (h : ∀ a ∈ σ, (a.map f).supp = a.supp.map f) :
    pathSupp (σ.map (Term.map f)) = (pathSupp σ).map f := by
  induction σ with
  | nil => rfl
  | cons a σ ih =>
    rw [List.forall_mem_cons] at h
    simp only [pathSupp, List.map_cons, List.flatMap_cons, List.map_append] at ih ⊢
    rw [h.1, ih h.2]

/-- 3.6: supports are natural. -/
theorem Term.supp_map (f : X → Y) (a : Term X) : (a.map f).supp = a.supp.map f := by
  induction a with
  | elem | stage => rfl
  | sep s φ ih => simp [Form.supp, Form.params_map, pathSupp_map_of ih]

theorem pathSupp_map (f : X → Y) (σ : List (Term X)) :
    pathSupp (σ.map (Term.map f)) = (pathSupp σ).map f :=
  pathSupp_map_of fun a _ => a.supp_map f

theorem Form.supp_map (f : X → Y) (φ : Formula X) :
    Form.supp (φ.map (Term.map f)) = φ.supp.map f := by
  rw [supp, params_map, pathSupp_map, supp]

/-- 3.6: L preserves composition. -/
theorem Term.map_map (f : X → Y) (g : Y → Z) (a : Term X) : (a.map f).map g = a.map (g ∘ f) := by
  induction a with
  | elem | stage => rfl
  | sep s φ ih => simpa [Form.map_map] using Form.map_congr ih

/-- 3.6: L preserves identities. -/
@[simp] theorem Term.map_id (a : Term X) : a.map id = a := by
  induction a with
  | elem | stage => rfl
  | sep s φ ih => simpa using Form.map_congr (g := id) ih

theorem Term.supp_param {s t : X} {φ : Formula X} {a : Term X} (ha : a ∈ φ.params)
    (ht : t ∈ a.supp) : t ∈ (Term.sep s φ).supp :=
  Term.supp_sep s φ ▸ .tail _ (mem_pathSupp.2 ⟨a, ha, ht⟩)

theorem Term.map_congr {f g : X → Y} {a : Term X} (h : ∀ s ∈ a.supp, f s = g s) :
    a.map f = a.map g := by
  induction a with
  | elem => rfl
  | stage s => exact congrArg _ (h s (.head _))
  | sep s φ ih =>
    rw [map_sep, map_sep, h s (by simp),
      Form.map_congr fun a m => ih a m fun t k => h t (supp_param m k)]

/-- A map that is undone on the support of a term is undone on the term. -/
theorem Term.map_map_cancel {f : X → Y} {g : Y → X} {a : Term X} (h : ∀ s ∈ a.supp, g (f s) = s) :
    (a.map f).map g = a := by
  rw [map_map, map_congr (f := g ∘ f) (g := id) h, map_id]

/-- 3.6: a map that preserves the order on the support preserves and reflects being a term. -/
theorem Term.wf_map [Settings] {c : X → X → Ordering} {d : Y → Y → Ordering} {f : X → Y}
    {a : Term X} (h : ∀ s ∈ a.supp, ∀ t ∈ a.supp, d (f s) (f t) = c s t) :
    (a.map f).wf d = a.wf c := by
  induction a with
  | elem | stage => rfl
  | sep s φ ih =>
    have params (a) (m : a ∈ φ.params) :=
      ih a m fun r i t j => h r (supp_param m i) t (supp_param m j)
    have below (t) (m : t ∈ φ.supp) := h t (by simp [m]) s (by simp)
    rw [Bool.eq_iff_iff]
    simp +contextual only [map_sep, wf_sep, Form.bounded_map, Form.closedAt_map, Form.params_map,
      Form.supp_map, List.forall_mem_map, params, below]

/-! ## The calculus is natural (3.15) -/

@[simp] theorem Term.isZero_map (f : X → Y) (a : Term X) : (a.map f).isZero = a.isZero := by
  cases a <;> simp [isZero]

@[simp] theorem Term.isOne_map (f : X → Y) (a : Term X) : (a.map f).isOne = a.isOne := by
  cases a <;> simp [isOne]

theorem Form.guarded_map (f : X → Y) (k : Kind) (c : Arg (Term X)) (a : Term X) (ψ : Formula X) :
    (guarded k c a ψ).map (Term.map f) =
      guarded k (c.map (Term.map f)) (a.map f) (ψ.map (Term.map f)) := by
  rcases c with _ | _ | _ | _ <;> cases k <;> simp [guarded, Arg.map, map, subst_map, neg_map]

/-- 3.15: instances are natural. -/
theorem Form.inst_map (f : X → Y) (a : Term X) (φ : Formula X) :
    inst (a.map f) (φ.map (Term.map f)) = (φ.inst a).map (Term.map f) := by
  cases φ with
  | prime r b c =>
    cases r <;> simp only [inst, map, guarded_map, Term.isZero_map, apply_ite (map _)] <;> rfl
  | junction => simp only [inst, map, Term.isZero_map, apply_ite (map _)]
  | within | unbounded => simp only [inst, map, guarded_map, subst_map]

def Index.map (f : X → Y) : Index X → Index Y
  | empty => empty
  | zeroOne => zeroOne
  | members v => members v
  | below s => below (f s)
  | everything => everything

theorem Form.indices_map (f : X → Y) (φ : Formula X) :
    indices (φ.map (Term.map f)) = φ.indices.map f := by
  cases φ with
  | prime r b c =>
    rcases b with _ | _ | _ | _ <;> rcases c with _ | _ | _ | _ <;>
      simp only [map, Arg.map, Term.map_sep] <;> cases r <;> rfl
  | within k b => rcases b with _ | _ | _ | _ <;> simp only [map, Arg.map, Term.map_sep] <;> rfl
  | junction | unbounded => rfl

theorem Form.mem_supp_of_indices {φ : Formula X} {s : X} (h : φ.indices = .below s) :
    s ∈ φ.supp := by
  have members {c : Term X} (m : c ∈ φ.params) (h : c.members = .below s) : s ∈ φ.supp :=
    mem_pathSupp.2 ⟨c, m, by cases c <;> cases h <;> simp⟩
  unfold indices at h
  split at h <;> first | cases h | exact members (by simp [params, Arg.params]) h

variable [Settings]

/-- 3.15: the type of a formula is natural. -/
theorem Form.kind_map (f : X → Y) (φ : Formula X) : kind (φ.map (Term.map f)) = φ.kind := by
  cases φ with
  | prime r b c =>
    rcases b with _ | _ | _ | _ <;> rcases c with _ | _ | _ | _ <;>
      simp only [map, Arg.map, Term.map_sep] <;> cases r <;> rfl
  | _ => rfl

/-- 3.15: index sets are natural. -/
theorem Form.index_map {c : X → X → Ordering} {d : Y → Y → Ordering} {f : X → Y} {φ : Formula X}
    {a : Term X} (h : ∀ s ∈ a.supp, ∀ t ∈ φ.supp, d (f s) (f t) = c s t) :
    index d (φ.map (Term.map f)) (a.map f) = φ.index c a := by
  rw [index, index, indices_map]
  cases e : φ.indices with
  | members v => cases a <;> simp [Index.map, Index.has]
  | below t =>
    have (s) (m : s ∈ a.supp) := h s m t (mem_supp_of_indices e)
    rw [Bool.eq_iff_iff]
    simp +contextual only [Index.map, Index.has, Term.supp_map, List.all_eq_true,
      List.forall_mem_map, this]
  | _ => simp [Index.map, Index.has]

end Bachmann
