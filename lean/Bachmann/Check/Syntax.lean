module
public import Bachmann.Check.Value
public import Bachmann.Spec.Ordinal

/-!
# Fast equality, supports and instances of terms and formulas
-/

@[expose] public noncomputable section
namespace Bachmann.Check

variable {T X : Type}

/-! ## Equality -/

def sameKind (k j : Kind) : Bool := k.rec (j.rec true false) (j.rec false true)

@[simp] theorem sameKind_eq (k j : Kind) : sameKind k j = decide (k = j) := by
  cases k <;> cases j <;> rfl

def sameRelation (r s : Relation) : Bool := Nat.beq r.tag s.tag

@[simp] theorem sameRelation_eq (r s : Relation) : sameRelation r s = decide (r = s) := by
  cases r <;> cases s <;> rfl

@[simp] theorem nat_beq (m n : Nat) : Nat.beq m n = decide (m = n) :=
  Bool.eq_iff_iff.2 (by simp)

@[simp] theorem nat_ble (m n : Nat) : Nat.ble m n = decide (m ≤ n) :=
  Bool.eq_iff_iff.2 (by simp)

def sameArg (eq : T → T → Bool) (a b : Arg T) : Bool :=
  a.rec (fun i => b.rec (Nat.beq i) fun _ => false) fun a => b.rec (fun _ => false) (eq a)

def sameForm (eq : T → T → Bool) (φ : Form T) : Form T → Bool :=
  φ.rec
    (fun r a b χ => χ.rec
      (fun r' a' b' => both (sameRelation r r') (both (sameArg eq a a') (sameArg eq b b')))
      (fun _ _ _ _ _ => false) (fun _ _ _ _ => false) fun _ _ _ => false)
    (fun k _ _ left right χ => χ.rec (fun _ _ _ => false)
      (fun k' φ ψ _ _ => both (sameKind k k') (both (left φ) (right ψ)))
      (fun _ _ _ _ => false) fun _ _ _ => false)
    (fun k b _ body χ => χ.rec (fun _ _ _ => false) (fun _ _ _ _ _ => false)
      (fun k' b' φ _ => both (sameKind k k') (both (sameArg eq b b') (body φ))) fun _ _ _ => false)
    fun k _ body χ => χ.rec (fun _ _ _ => false) (fun _ _ _ _ _ => false) (fun _ _ _ _ => false)
      fun k' φ _ => both (sameKind k k') (body φ)

theorem sameForm_eq [DecidableEq T] {eq : T → T → Bool} (h : ∀ a b, eq a b = decide (a = b))
    (φ ψ : Form T) : sameForm eq φ ψ = decide (φ = ψ) := by
  have arg (a b : Arg T) : sameArg eq a b = decide (a = b) := by
    cases a <;> cases b <;> simp [sameArg, h]
  rw [Bool.eq_iff_iff, decide_eq_true_eq]
  induction φ generalizing ψ <;> cases ψ
  case prime.prime => show both _ (both _ _) = true ↔ _; simp [arg]
  case junction.junction φ ψ left right _ φ' ψ' =>
    show both _ (both (sameForm eq φ φ') (sameForm eq ψ ψ')) = true ↔ _; simp [left, right]
  case within.within φ body _ _ φ' => show both _ (both _ (sameForm eq φ φ')) = true ↔ _; simp [arg, body]
  case unbounded.unbounded φ body _ φ' => show both _ (sameForm eq φ φ') = true ↔ _; simp [body]
  all_goals exact ⟨Bool.noConfusion, nofun⟩

/-- The outermost constructor of an ordinal. The recursor of this type is far smaller than that of the
nested type, so that it is cheaper to ask the kernel's cache for the shape than to match again. -/
inductive Shape
  | sum (l : List Ordinal)
  | Omega
  | eps (γ : Ordinal)
  | thetabar (s : Ordinal)
  | Eps (σ : List (Term Ordinal))

def shape (s : Ordinal) : Shape := s.casesOn .sum .Omega .eps .thetabar .Eps

def sameOrdinalStep (entry : Term Ordinal → Term Ordinal → Bool) (eq : Ordinal → Ordinal → Bool)
    (s t : Ordinal) : Bool :=
  (shape s).rec
    (fun l => (shape t).rec (sameList eq l) false (fun _ => false) (fun _ => false) fun _ => false)
    ((shape t).rec (fun _ => false) true (fun _ => false) (fun _ => false) fun _ => false)
    (fun γ => (shape t).rec (fun _ => false) false (eq γ) (fun _ => false) fun _ => false)
    (fun s => (shape t).rec (fun _ => false) false (fun _ => false) (eq s) fun _ => false)
    fun σ => (shape t).rec (fun _ => false) false (fun _ => false) (fun _ => false)
      (sameList entry σ)

theorem sameOrdinalStep_eq {entry eq} (h : ∀ a b, entry a b = decide (a = b))
    (k : ∀ s t, eq s t = decide (s = t)) (s t : Ordinal) :
    sameOrdinalStep entry eq s t = decide (s = t) := by
  cases s <;> cases t
  case sum.sum => exact (sameList_eq k ..).trans (by simp only [Ordinal.sum.injEq])
  case Eps.Eps => exact (sameList_eq h ..).trans (by simp only [Ordinal.Eps.injEq])
  case eps.eps | thetabar.thetabar =>
    exact (k ..).trans (by simp only [Ordinal.eps.injEq, Ordinal.thetabar.injEq])
  case Omega.Omega => exact (decide_eq_true rfl).symm
  all_goals exact (decide_eq_false nofun).symm

theorem term_beq [DecidableEq X] {eq : X → X → Bool} (h : ∀ s t, eq s t = decide (s = t))
    (a b : Term X) : a.beq eq b = decide (a = b) :=
  Bool.eq_iff_iff.2 <| (Term.beq_iff (by simp [h])).trans decide_eq_true_iff.symm

def sameStageAt (n : Nat) : Ordinal → Ordinal → Bool :=
  n.rec (fun s t => decide (s = t)) fun _ eq => sameOrdinalStep (Term.beq eq) eq

theorem sameStageAt_eq (n : Nat) (s t : Ordinal) : sameStageAt n s t = decide (s = t) := by
  induction n generalizing s t with
  | zero => rfl
  | succ n ih => exact sameOrdinalStep_eq (term_beq ih) ih s t

/-- The number that a term is, if it is one. Most terms are, and then need no recursion. -/
def numeral (a : Term X) : Option Nat :=
  a.casesOn (fun v => v.rec some none fun _ => none) (fun _ => none) fun _ _ => none

theorem numeral_sound {a : Term X} {n : Nat} (h : numeral a = some n) : a = .elem (.nat n) := by
  rcases a with (_ | _ | _) | _ | _ <;> cases h
  rfl

def sameTerm (a b : Term Ordinal) : Bool :=
  (numeral a).rec (a.beq (sameStageAt depth) b) fun m => (numeral b).rec false (Nat.beq m)

@[simp] theorem sameTerm_eq (a b : Term Ordinal) : sameTerm a b = decide (a = b) := by
  rw [sameTerm]
  cases first : numeral a with
  | none => exact term_beq (sameStageAt_eq _) ..
  | some m =>
    cases second : numeral b with
    | none => exact (decide_eq_false fun e => nomatch (e ▸ first).symm.trans second).symm
    | some n => simp [numeral_sound first, numeral_sound second]

/-- Unlike `sameStageAt`, it compares two paths by one expression at every depth. So the kernel walks
them once, though they occur both in a height and in h₀. -/
def sameOrdinalAt (n : Nat) : Ordinal → Ordinal → Bool :=
  n.rec (sameStageAt depth) fun _ => sameOrdinalStep sameTerm

def sameOrdinal (s t : Ordinal) : Bool := sameOrdinalAt depth s t

@[simp] theorem sameOrdinal_eq (s t : Ordinal) : sameOrdinal s t = decide (s = t) := by
  suffices ∀ n s t, sameOrdinalAt n s t = decide (s = t) from this ..
  intro n
  induction n with
  | zero => exact sameStageAt_eq depth
  | succ n ih => exact sameOrdinalStep_eq sameTerm_eq ih

def sameFormula (φ ψ : Formula Ordinal) : Bool := sameForm sameTerm φ ψ

@[simp] theorem sameFormula_eq (φ ψ : Formula Ordinal) : sameFormula φ ψ = decide (φ = ψ) :=
  sameForm_eq sameTerm_eq ..

/-! ## Supports -/

def termSupp (a : Term X) : Value (List X) := (numeral a).rec (append a.supp []) fun _ => ⟨[]⟩

@[simp] theorem termSupp_eq (a : Term X) : termSupp a = ⟨a.supp⟩ := by
  rw [termSupp]
  cases found : numeral a with
  | none => simp
  | some n => rw [numeral_sound found]; rfl

def suppOfPath (σ : List (Term X)) : Value (List X) :=
  σ.rec ⟨[]⟩ fun a _ rest => rest.rec fun r => (termSupp a).rec fun x => append x r

@[simp] theorem suppOfPath_eq (σ : List (Term X)) : suppOfPath σ = ⟨pathSupp σ⟩ := by
  induction σ with
  | nil => rfl
  | cons a σ ih =>
    change append (termSupp a).get (suppOfPath σ).get = _
    simp [ih, pathSupp]

/-! ## Formulas -/

def normalArg (a : Arg T) : Value (Arg T) :=
  a.rec (fun i => i.rec ⟨.var 0⟩ fun j _ => ⟨.var j.succ⟩) fun a => ⟨.term a⟩

@[simp] theorem normalArg_eq (a : Arg T) : normalArg a = ⟨a⟩ := by
  rcases a with (_ | _) | _ <;> rfl

def normalKind (k : Kind) : Value Kind := k.rec ⟨.disj⟩ ⟨.conj⟩

@[simp] theorem normalKind_eq (k : Kind) : normalKind k = ⟨k⟩ := by cases k <;> rfl

def normalRelation (r : Relation) : Value Relation := r.rec ⟨.mem⟩ ⟨.notMem⟩ ⟨.eq⟩ ⟨.ne⟩

@[simp] theorem normalRelation_eq (r : Relation) : normalRelation r = ⟨r⟩ := by cases r <;> rfl

def prime (r : Relation) (a b : Arg T) : Value (Form T) :=
  (normalRelation r).rec fun r => (normalArg a).rec fun a => (normalArg b).rec fun b => ⟨.prime r a b⟩

def junction (k : Kind) (φ ψ : Value (Form T)) : Value (Form T) :=
  (normalKind k).rec fun k => φ.rec fun φ => ψ.rec fun ψ => ⟨.junction k φ ψ⟩

def within (k : Kind) (b : Arg T) (φ : Value (Form T)) : Value (Form T) :=
  (normalKind k).rec fun k => (normalArg b).rec fun b => φ.rec fun φ => ⟨.within k b φ⟩

def unbounded (k : Kind) (φ : Value (Form T)) : Value (Form T) :=
  (normalKind k).rec fun k => φ.rec fun φ => ⟨.unbounded k φ⟩

attribute [local simp] prime junction within unbounded

/-- Evaluates a formula down to its parameters. -/
def normal (φ : Form T) : Value (Form T) :=
  φ.rec prime (fun k _ _ => junction k) (fun k b _ => within k b) fun k _ => unbounded k

@[simp] theorem normal_eq (φ : Form T) : normal φ = ⟨φ⟩ := by
  induction φ <;> simp_all [normal]

def neg (φ : Form T) : Value (Form T) :=
  φ.rec (fun r => prime r.neg) (fun k _ _ => junction k.neg) (fun k b _ => within k.neg b)
    fun k _ => unbounded k.neg

@[simp] theorem neg_eq (φ : Form T) : neg φ = ⟨φ.neg⟩ := by
  induction φ <;> simp_all [neg, Form.neg]

def relativize (γ : X) (φ : Formula X) : Value (Formula X) :=
  φ.rec prime (fun k _ _ => junction k) (fun k b _ => within k b)
    fun k _ => within k (.term (.stage γ))

@[simp] theorem relativize_eq (γ : X) (φ : Formula X) : relativize γ φ = ⟨φ.relativize γ⟩ := by
  induction φ <;> simp_all [relativize, Form.relativize]

def subst (a : T) (φ : Form T) : Nat → Value (Form T) :=
  φ.rec (fun r b c n => prime r (b.subst n a) (c.subst n a))
    (fun k _ _ left right n => junction k (left n) (right n))
    (fun k b _ body n => within k (b.subst n a) (body n.succ))
    fun k _ body n => unbounded k (body n.succ)

@[simp] theorem subst_eq (a : T) (φ : Form T) (n : Nat) : subst a φ n = ⟨φ.subst n a⟩ := by
  induction φ generalizing n <;> simp_all [subst, Form.subst]

def inst (a : Term X) (φ : Formula X) : Value (Formula X) :=
  φ.rec (fun _ _ _ => normal (φ.inst a)) (fun _ φ ψ _ _ => a.isZero.rec ⟨ψ⟩ ⟨φ⟩)
    (fun k c ψ _ => (subst a ψ 0).rec fun ψ => normal (.guarded k c a ψ)) fun _ ψ _ => subst a ψ 0

@[simp] theorem inst_eq (a : Term X) (φ : Formula X) : inst a φ = ⟨φ.inst a⟩ := by
  cases φ with
  | prime => simp [inst]
  | junction => simp only [inst, bool_rec, Form.inst]; split <;> rfl
  | _ => simp [inst, Form.inst]

def lacks (k : Kind) (φ : Form T) : Bool :=
  φ.rec (fun _ _ _ => true) (fun _ _ _ => both) (fun _ _ _ body => body)
    fun j _ body => (sameKind j k).rec body false

@[simp] theorem lacks_eq (k : Kind) (φ : Form T) : lacks k φ = φ.lacks k := by
  induction φ <;> simp_all [lacks, Form.lacks, bne, BEq.beq]

def natMax (m n : Nat) : Value Nat := (Nat.ble m n).rec ⟨m⟩ ⟨n⟩

@[simp] theorem natMax_eq (m n : Nat) : natMax m n = ⟨max m n⟩ := by
  simp only [natMax, bool_rec, nat_ble, decide_eq_true_eq, Nat.max_def]; split <;> rfl

def rank (φ : Form T) : Nat :=
  φ.rec (fun _ _ _ => 0)
    (fun _ _ _ m n => (natMax m n).rec fun k => (Nat.beq k 0).rec (Nat.add k 1) 0)
    (fun _ _ _ n => (Nat.beq n 0).rec (Nat.add n 2) 0) fun _ _ n => Nat.add n 1

@[simp] theorem rank_eq (φ : Form T) : rank φ = φ.rank := by
  have zero (n m : Nat) : @Bool.rec (fun _ => Nat) m 0 (Nat.beq n 0) = if n = 0 then 0 else m := by simp
  induction φ with
  | prime => rfl
  | junction _ φ ψ left right =>
    refine (zero (natMax (rank φ) (rank ψ)).get ((natMax (rank φ) (rank ψ)).get + 1)).trans ?_
    rw [natMax_eq, left, right]; rfl
  | within _ _ φ body => exact (zero (rank φ) (rank φ + 2)).trans (body ▸ rfl)
  | unbounded _ _ body => exact congrArg (· + 1) body

/-- The formula has no free variable from `n` on, and its parameters pass `p`. -/
def closedWith (p : T → Bool) (φ : Form T) : Nat → Bool :=
  let arg (n : Nat) (a : Arg T) : Bool := a.rec (fun i => Nat.ble i.succ n) p
  φ.rec (fun _ a b n => both (arg n a) (arg n b))
    (fun _ _ _ left right n => both (left n) (right n))
    (fun _ b _ body n => both (arg n b) (body n.succ)) fun _ _ body n => body n.succ

@[simp] theorem closedWith_eq (p : T → Bool) (φ : Form T) (n : Nat) :
    closedWith p φ n = (φ.closedAt n && φ.params.all p) := by
  have arg (n : Nat) (a : Arg T) : @Arg.rec T (fun _ => Bool) (fun i => Nat.ble i.succ n) p a
      = (a.closedAt n && a.params.all p) := by
    cases a <;> simp [Arg.closedAt, Arg.params, Nat.lt_iff_add_one_le]
  simp only [closedWith, arg]
  induction φ generalizing n <;> simp only [Form.closedAt, Form.params, List.all_append, both_eq] at * <;>
    try simp only [*]
  all_goals ac_rfl

end Bachmann.Check
