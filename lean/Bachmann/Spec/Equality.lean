module
public import Bachmann.Spec.Term

/-!
# Equality of terms is decidable

The equations and induction principles of the nested types, and their `DecidableEq` instances. Nothing
here needs to be trusted: the type of each declaration says all that it does.
-/

@[expose] public noncomputable section
namespace Bachmann

variable {T U X Y : Type}

theorem Form.params_map (f : T → U) (φ : Form T) : (φ.map f).params = φ.params.map f := by
  have arg (a : Arg T) : (a.map f).params = a.params.map f := by cases a <;> rfl
  induction φ <;> simp [Form.map, Form.params, *]

theorem Term.fold_sep (e : Elem → U) (st : X → U) (se : X → Formula X → Form U → U) (s : X)
    (φ : Formula X) : Term.fold e st se (.sep s φ) = se s φ (φ.map (Term.fold e st se)) := by
  have arg (a : Arg (Term X)) : Term.foldArg e st se a = a.map (Term.fold e st se) := by
    cases a <;> rfl
  have form : Term.foldForm e st se φ = φ.map (Term.fold e st se) := by
    induction φ <;> simp [Term.foldForm, Form.map, *]
  rw [Term.fold, form]

@[induction_eliminator]
theorem Term.induction {motive : Term X → Prop} (elem : ∀ v, motive (.elem v))
    (stage : ∀ s, motive (.stage s))
    (sep : ∀ s φ, (∀ a ∈ Form.params φ, motive a) → motive (.sep s φ)) (a : Term X) : motive a := by
  refine Term.rec (motive_1 := motive) (motive_2 := fun φ => ∀ a ∈ φ.params, motive a)
    (motive_3 := fun b => ∀ a ∈ b.params, motive a) elem stage sep ?_ ?_ ?_ ?_ ?_ ?_ a
  · exact fun _ _ _ h k a m => (List.mem_append.1 m).elim (h a) (k a)
  · exact fun _ _ _ h k a m => (List.mem_append.1 m).elim (h a) (k a)
  · exact fun _ _ _ h k a m => (List.mem_append.1 m).elim (h a) (k a)
  · exact fun _ _ h => h
  · exact fun _ _ m => nomatch m
  · exact fun _ h _ m => List.mem_singleton.1 m ▸ h

@[simp] theorem Term.supp_elem (v : Elem) : (Term.elem v : Term X).supp = [] := rfl
@[simp] theorem Term.supp_stage (s : X) : (Term.stage s).supp = [s] := rfl
@[simp] theorem Term.supp_sep (s : X) (φ : Formula X) : (Term.sep s φ).supp = s :: φ.supp := by
  rw [Term.supp, Term.fold_sep, Form.params_map]; rfl

@[simp] theorem Term.map_elem (f : X → Y) (v : Elem) : (Term.elem v).map f = .elem v := rfl
@[simp] theorem Term.map_stage (f : X → Y) (s : X) : (Term.stage s).map f = .stage (f s) := rfl
@[simp] theorem Term.map_sep (f : X → Y) (s : X) (φ : Formula X) :
    (Term.sep s φ).map f = .sep (f s) (φ.map (Term.map f)) := by
  rw [Term.map, Term.fold_sep]

theorem mem_pathSupp {σ : List (Term X)} {s : X} : s ∈ pathSupp σ ↔ ∃ a ∈ σ, s ∈ a.supp :=
  List.mem_flatMap

def Arg.agree : Arg (T → Bool) → Arg T → Bool
  | .var i, .var j => i == j
  | .term p, .term b => p b
  | _, _ => false

/-- The formulas have one shape, and each parameter on the right passes the test on the left. -/
def Form.agree : Form (T → Bool) → Form T → Bool
  | .prime r a b, .prime r' a' b' => r == r' && a.agree a' && b.agree b'
  | .junction k φ ψ, .junction k' φ' ψ' => k == k' && φ.agree φ' && ψ.agree ψ'
  | .within k b φ, .within k' b' φ' => k == k' && b.agree b' && φ.agree φ'
  | .unbounded k φ, .unbounded k' φ' => k == k' && φ.agree φ'
  | _, _ => false

theorem Arg.agree_iff {f : T → T → Bool} {a b : Arg T}
    (h : ∀ x ∈ a.params, ∀ y, f x y = true ↔ x = y) : (a.map f).agree b = true ↔ a = b := by
  cases a <;> cases b <;> simp_all [Arg.map, Arg.agree, Arg.params]

theorem Form.agree_iff {f : T → T → Bool} {φ ψ : Form T}
    (h : ∀ a ∈ φ.params, ∀ b, f a b = true ↔ a = b) : (φ.map f).agree ψ = true ↔ φ = ψ := by
  induction φ generalizing ψ <;> simp only [Form.params, List.forall_mem_append] at h <;> cases ψ
  case prime.prime => show (_ && _ && _) = true ↔ _; simp [Arg.agree_iff h.1, Arg.agree_iff h.2, and_assoc]
  case junction.junction i j _ _ _ => show (_ && _ && _) = true ↔ _; simp [i h.1, j h.2, and_assoc]
  case within.within i _ _ _ => show (_ && _ && _) = true ↔ _; simp [Arg.agree_iff h.1, i h.2, and_assoc]
  case unbounded.unbounded i _ _ => show (_ && _) = true ↔ _; simp [i h]
  all_goals exact ⟨Bool.noConfusion, nofun⟩

def Term.beq (eq : X → X → Bool) : Term X → Term X → Bool :=
  Term.fold (fun v b => match b with | .elem w => v == w | _ => false)
    (fun s b => match b with | .stage t => eq s t | _ => false)
    (fun s _ φ b => match b with | .sep t ψ => eq s t && φ.agree ψ | _ => false)

theorem Term.beq_iff {eq : X → X → Bool} {a b : Term X}
    (h : ∀ s ∈ a.supp, ∀ t, eq s t = true ↔ s = t) : a.beq eq b = true ↔ a = b := by
  induction a generalizing b with
  | elem v => cases b <;> simp [Term.beq, Term.fold]
  | stage s => cases b <;> simp [Term.beq, Term.fold, h s (by simp)]
  | sep s φ ih =>
    have form (ψ) : (φ.map (Term.beq eq)).agree ψ = true ↔ φ = ψ :=
      Form.agree_iff fun a m _ => ih a m fun t k =>
        h t (by rw [Term.supp_sep]; exact .tail _ (mem_pathSupp.2 ⟨a, m, k⟩))
    unfold Term.beq at form ⊢
    rw [Term.fold_sep]
    cases b <;> simp [form, h s (by simp)]

instance [DecidableEq X] : DecidableEq (Term X) := fun a b =>
  decidable_of_iff (a.beq (fun s t => decide (s = t)) b = true) (Term.beq_iff (by simp))

def listBeq (eq : T → T → Bool) : List T → List T → Bool
  | [], [] => true
  | a :: l, b :: m => eq a b && listBeq eq l m
  | _, _ => false

theorem listBeq_iff {eq : T → T → Bool} {l m : List T} (h : ∀ a ∈ l, ∀ b, eq a b = true ↔ a = b) :
    listBeq eq l m = true ↔ l = m := by
  induction l generalizing m with
  | nil => cases m <;> simp [listBeq]
  | cons a l ih => cases m <;> simp [listBeq, h a (.head _), ih fun a k => h a (.tail _ k)]

namespace Ordinal

theorem size_pos (s : Ordinal) : 0 < s.size := by cases s <;> simp [size]

theorem size_le_sizeSum {s : Ordinal} {l : List Ordinal} (h : s ∈ l) : s.size ≤ sizeSum l := by
  induction h <;> rw [sizeSum] <;> omega

theorem sizeTerm_le_sizeForm {a : Term Ordinal} {φ : Formula Ordinal} (h : a ∈ φ.params) :
    sizeTerm a ≤ sizeForm φ := by
  have arg (b : Arg (Term Ordinal)) (h : a ∈ b.params) : sizeTerm a ≤ sizeArg b := by
    cases b <;> simp_all [Arg.params, sizeArg]
  induction φ <;> simp only [Form.params, List.mem_append] at h <;> rw [sizeForm] <;> grind

theorem size_le_sizeTerm {γ : Ordinal} {a : Term Ordinal} (h : γ ∈ a.supp) :
    γ.size ≤ sizeTerm a := by
  induction a with
  | elem v => simp at h
  | stage s => simp_all [sizeTerm]
  | sep s φ ih =>
    rw [Term.supp_sep, List.mem_cons] at h
    rw [sizeTerm]
    rcases h with rfl | h
    · omega
    · obtain ⟨a, m, k⟩ := mem_pathSupp.1 h
      have := ih a m k
      have := sizeTerm_le_sizeForm m
      omega

theorem size_le_sizePath {γ : Ordinal} {σ : List (Term Ordinal)} (h : γ ∈ pathSupp σ) :
    γ.size ≤ sizePath σ := by
  obtain ⟨a, m, k⟩ := mem_pathSupp.1 h
  have := size_le_sizeTerm k
  clear h
  induction m <;> rw [sizePath] <;> omega

@[induction_eliminator]
theorem induction {motive : Ordinal → Prop} (sum : ∀ l, (∀ s ∈ l, motive s) → motive (.sum l))
    (Omega : motive .Omega) (eps : ∀ γ, motive γ → motive (.eps γ))
    (thetabar : ∀ s, motive s → motive (.thetabar s))
    (Eps : ∀ σ, (∀ γ ∈ pathSupp σ, motive γ) → motive (.Eps σ)) (s : Ordinal) : motive s := by
  suffices ∀ n (s : Ordinal), s.size < n → motive s from this _ s (Nat.lt_succ_self _)
  intro n
  induction n with
  | zero => nofun
  | succ n ih =>
    intro s h
    cases s <;> rw [size] at h
    · exact sum _ fun s m => ih s (by have := size_le_sizeSum m; omega)
    · exact Omega
    · exact eps _ (ih _ (by omega))
    · exact thetabar _ (ih _ (by omega))
    · exact Eps _ fun s m => ih s (by have := size_le_sizePath m; omega)

def beqAt : Nat → Ordinal → Ordinal → Bool
  | 0, _, _ => false
  | n + 1, s, t =>
    match s, t with
    | sum l, sum m => listBeq (beqAt n) l m
    | Omega, Omega => true
    | eps γ, eps δ => beqAt n γ δ
    | thetabar s, thetabar t => beqAt n s t
    | Eps σ, Eps τ => listBeq (Term.beq (beqAt n)) σ τ
    | _, _ => false

theorem beqAt_iff {n : Nat} {s t : Ordinal} (h : s.size ≤ n) : beqAt n s t = true ↔ s = t := by
  induction n generalizing s t with
  | zero => have := s.size_pos; omega
  | succ n ih =>
    cases s <;> rw [size] at h <;> cases t <;> simp [beqAt]
    · exact listBeq_iff fun a m _ => ih (by have := size_le_sizeSum m; omega)
    · exact ih (by omega)
    · exact ih (by omega)
    · exact listBeq_iff fun a m _ => Term.beq_iff fun γ k _ =>
        ih (by have := size_le_sizePath (mem_pathSupp.2 ⟨a, m, k⟩); omega)

instance : DecidableEq Ordinal := fun s t =>
  decidable_of_iff (beqAt s.size s t = true) (beqAt_iff (Nat.le_refl _))

end Ordinal

instance [DecidableEq T] (x y : List T) : Decidable (SameMembers x y) :=
  inferInstanceAs (Decidable ((∀ a ∈ x, a ∈ y) ∧ ∀ a ∈ y, a ∈ x))

end Bachmann
