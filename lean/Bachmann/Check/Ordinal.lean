module
public import Bachmann.Check.Syntax
public import Bachmann.Theory.Ordinal.Order

/-!
# Fast comparison, arithmetic and membership in H
-/

@[expose] public noncomputable section
namespace Bachmann.Check

variable {T : Type}

def exponents (s : Ordinal) : Value (List Ordinal) :=
  (shape s).rec Value.mk ⟨[s]⟩ (fun _ => ⟨[s]⟩) (fun _ => ⟨[s]⟩) fun _ => ⟨[s]⟩

@[simp] theorem exponents_eq (s : Ordinal) : exponents s = ⟨s.exponents⟩ := by cases s <;> rfl

def omegaPow (s : Ordinal) : Value Ordinal :=
  (shape s).rec (fun _ => ⟨.sum [s]⟩) ⟨s⟩ (fun _ => ⟨s⟩) (fun _ => ⟨s⟩) fun _ => ⟨s⟩

@[simp] theorem omegaPow_eq (s : Ordinal) : omegaPow s = ⟨s.omegaPow⟩ := by cases s <;> rfl

def ofExponents (l : List Ordinal) : Value Ordinal :=
  l.rec ⟨.sum l⟩ fun s m _ => m.rec (omegaPow s) fun _ _ _ => ⟨.sum l⟩

@[simp] theorem ofExponents_eq (l : List Ordinal) : ofExponents l = ⟨Ordinal.ofExponents l⟩ := by
  match l with
  | [] | _ :: _ :: _ => rfl
  | [s] => exact omegaPow_eq s

def suppStep (supp : Ordinal → Value (List Ordinal)) (s : Ordinal) : Value (List Ordinal) :=
  (shape s).rec
    (fun l => l.rec ⟨[]⟩ fun s _ rest => rest.rec fun r => (supp s).rec fun x => append x r)
    ⟨[]⟩ (fun γ => ⟨[γ]⟩) (fun _ => ⟨[s]⟩) suppOfPath

def suppAt (n : Nat) : Ordinal → Value (List Ordinal) := n.rec (fun s => ⟨s.supp⟩) fun _ => suppStep

def supp (s : Ordinal) : Value (List Ordinal) := suppAt depth s

@[simp] theorem supp_eq (s : Ordinal) : supp s = ⟨s.supp⟩ := by
  unfold supp
  generalize depth = n
  induction n generalizing s with
  | zero => rfl
  | succ n ih =>
    change suppStep (suppAt n) s = _
    cases s with
    | sum l =>
      simp only [suppStep, shape, Ordinal.supp]
      induction l <;> simp_all [Ordinal.suppSum]
    | _ => simp [suppStep, shape, Ordinal.supp]

/-- The lexicographic order in which a proper prefix compares as `short`. -/
def lexWith (short : Ordering) (cmp : T → T → Ordering) (l : List T) : List T → Ordering :=
  l.rec (fun m => m.rec .eq fun _ _ _ => short) fun a _ rest m =>
    m.rec short.swap fun b m _ => (cmp a b).rec .lt (rest m) .gt

theorem lexWith_cons (p : Ordering) (cmp : T → T → Ordering) (a b : T) (l m : List T) :
    lexWith p cmp (a :: l) (b :: m) = (cmp a b).then (lexWith p cmp l m) := by
  change @Ordering.rec (fun _ => Ordering) .lt (lexWith p cmp l m) .gt (cmp a b) = _
  cases cmp a b <;> rfl

@[simp] theorem lexWith_lt (cmp : T → T → Ordering) (l m : List T) :
    lexWith .lt cmp l m = lexCmp cmp l m := by
  induction l generalizing m <;> cases m <;> first | rfl | simp [lexWith_cons, lexCmp, *]

@[simp] theorem lexWith_gt (cmp : T → T → Ordering) (l m : List T) :
    lexWith .gt cmp l m = kleeneBrouwer cmp l m := by
  induction l generalizing m <;> cases m <;> first | rfl | simp [lexWith_cons, kleeneBrouwer, *]

variable [Settings]

/-- Equal entries, the common case in two paths, need no Gödel numbers. -/
def cmpTerm (cmp : Ordinal → Ordinal → Ordering) (a b : Term Ordinal) : Ordering :=
  (sameTerm a b).rec (Term.cmp cmp a b) .eq

theorem cmpTerm_eq : cmpTerm Ordinal.cmp = Term.cmp Ordinal.cmp := by
  have lex (l : List Ordinal) : lexCmp Ordinal.cmp l l = .eq := by
    induction l <;> simp [lexCmp, Ordinal.cmp_self, *]
  funext a b
  simp only [cmpTerm, bool_rec, sameTerm_eq, decide_eq_true_eq]
  split <;> simp [Term.cmp, colexCmp, *]

def suppBelow (cmp : Ordinal → Ordinal → Ordering) (s t : Ordinal) : Bool :=
  (supp s).rec (all fun γ => isLT (cmp γ t))

def cmpSums (cmp : Ordinal → Ordinal → Ordering) (s t : Ordinal) : Ordering :=
  (exponents s).rec fun l => (exponents t).rec fun m => lexWith .lt cmp l m

def cmpCollapses (cmp : Ordinal → Ordinal → Ordering) (s t a b : Ordinal) : Ordering :=
  (cmp a b).rec ((suppBelow cmp a t).rec .gt .lt) .eq ((suppBelow cmp b s).rec .lt .gt)

def cmpStep (entry : Term Ordinal → Term Ordinal → Ordering) (cmp : Ordinal → Ordinal → Ordering)
    (s t : Ordinal) : Ordering :=
  (shape s).rec (fun _ => cmpSums cmp s t)
    ((shape t).rec (fun _ => cmpSums cmp s t) .eq (fun _ => .gt) (fun _ => .gt) fun _ => .lt)
    (fun γ => (shape t).rec (fun _ => cmpSums cmp s t) .lt (cmp γ) (fun _ => cmp γ t) fun _ => .lt)
    (fun a => (shape t).rec (fun _ => cmpSums cmp s t) .lt (cmp s) (cmpCollapses cmp s t a)
      fun _ => .lt)
    fun σ => (shape t).rec (fun _ => cmpSums cmp s t) .gt (fun _ => .gt) (fun _ => .gt)
      (lexWith .gt entry σ)

theorem cmpStep_eq : cmpStep (Term.cmp Ordinal.cmp) Ordinal.cmp = Ordinal.cmp := by
  funext s t
  rw [Ordinal.cmp_eq s t]
  cases s <;> cases t
  case thetabar.thetabar a b =>
    simp only [cmpStep, shape, Ordinal.cmpStep, cmpCollapses, suppBelow, supp_eq, bool_rec,
      all_eq, isLT_eq]
    cases Ordinal.cmp a b <;> rfl
  all_goals first | rfl | simp [cmpStep, shape, Ordinal.cmpStep, cmpSums, Ordinal.exponents, pathCmp]

def cmpStageAt (n : Nat) : Ordinal → Ordinal → Ordering :=
  n.rec Ordinal.cmp fun _ cmp => cmpStep (cmpTerm cmp) cmp

theorem cmpStageAt_eq (n : Nat) : cmpStageAt n = Ordinal.cmp := by
  induction n with
  | zero => rfl
  | succ n ih =>
    change cmpStep (cmpTerm (cmpStageAt n)) (cmpStageAt n) = _
    rw [ih, cmpTerm_eq, cmpStep_eq]

def cmpEntry (a b : Term Ordinal) : Ordering := cmpTerm (cmpStageAt depth) a b

/-- It is to `cmpStageAt` as `sameOrdinalAt` is to `sameStageAt`. -/
def cmpAt (n : Nat) : Ordinal → Ordinal → Ordering := n.rec Ordinal.cmp fun _ => cmpStep cmpEntry

def cmp (s t : Ordinal) : Ordering := cmpAt depth s t

@[simp] theorem cmp_eq : cmp = Ordinal.cmp := by
  have entry : cmpEntry = Term.cmp Ordinal.cmp := by
    funext a b
    rw [cmpEntry, cmpStageAt_eq, cmpTerm_eq]
  change cmpAt depth = _
  generalize depth = n
  induction n with
  | zero => rfl
  | succ n ih =>
    change cmpStep cmpEntry (cmpAt n) = _
    rw [ih, entry, cmpStep_eq]

def lt (s t : Ordinal) : Bool := isLT (cmp s t)

def le (s t : Ordinal) : Bool := isLE (cmp s t)

@[simp] theorem lt_eq (s t : Ordinal) : lt s t = decide (s < t) :=
  Bool.eq_iff_iff.2 <| by rw [lt, cmp_eq, isLT_eq, beq_iff_eq, decide_eq_true_eq]; rfl

@[simp] theorem le_eq (s t : Ordinal) : le s t = decide (s ≤ t) :=
  Bool.eq_iff_iff.2 <| by rw [le, cmp_eq, isLE_eq, decide_eq_true_eq, decide_eq_true_eq]; rfl

def maxOf (s t : Ordinal) : Value Ordinal := (le s t).rec ⟨s⟩ ⟨t⟩

@[simp] theorem maxOf_eq (s t : Ordinal) : maxOf s t = ⟨s.max t⟩ := by
  simp only [maxOf, bool_rec, le_eq, decide_eq_true_eq, Ordinal.max]; split <;> rfl

/-- The exponents of `l` that `e` does not absorb, followed by `m`. -/
def unabsorbed (e : Ordinal) (m l : List Ordinal) : Value (List Ordinal) :=
  l.rec ⟨m⟩ fun d _ rest => (le e d).rec ⟨m⟩ (cons d rest)

@[simp] theorem unabsorbed_eq (e : Ordinal) (m l : List Ordinal) :
    unabsorbed e m l = ⟨l.takeWhile (e ≤ ·) ++ m⟩ := by
  induction l with
  | nil => rfl
  | cons d l ih => by_cases h : e ≤ d <;> simp_all [unabsorbed]

def add (s t : Ordinal) : Value Ordinal :=
  (exponents t).rec fun m => m.rec ⟨s⟩ fun e _ _ =>
    (exponents s).rec fun l => (unabsorbed e m l).rec ofExponents

@[simp] theorem add_eq (s t : Ordinal) : add s t = ⟨s + t⟩ := by
  change _ = Value.mk (s.add t)
  simp only [add, exponents_eq, Ordinal.add]
  cases t.exponents <;> simp

def inHStep (t : Ordinal) (x : List Ordinal) (inH : Ordinal → Bool) (s : Ordinal) : Bool :=
  let bySupport : Bool := (supp s).rec (all inH)
  (shape s).rec (fun _ => bySupport) true (fun _ => bySupport)
    (fun r => either (any (le s) x) (both (le r t) (inH r))) fun _ => bySupport

def inHAt (t : Ordinal) (x : List Ordinal) (n : Nat) : Ordinal → Bool :=
  n.rec (Bachmann.inH t x) fun _ => inHStep t x

theorem inHAt_eq (t : Ordinal) (x : List Ordinal) (n : Nat) : inHAt t x n = Bachmann.inH t x := by
  induction n with
  | zero => rfl
  | succ n ih =>
    change inHStep t x (inHAt t x n) = _
    funext s
    rw [ih, Bachmann.inH_eq t x s]
    cases s <;> simp [inHStep, Bachmann.inHStep, shape, funext (le_eq _), Ordinal.supp]

def higher (c d : Option Ordinal) : Option Ordinal :=
  c.rec none fun c => d.rec none fun d => (maxOf c d).rec some

def ceilingOfAll (ceiling : Ordinal → Option Ordinal) (x : List Ordinal) : Option Ordinal :=
  x.rec (some (.sum [])) fun s _ => higher (ceiling s)

def ceilingStep (ceiling : Ordinal → Option Ordinal) (s : Ordinal) : Option Ordinal :=
  let bySupport : Option Ordinal := (supp s).rec (ceilingOfAll ceiling)
  (shape s).rec (fun _ => bySupport) bySupport (fun _ => bySupport)
    (fun r => higher (some r) (ceiling r)) fun _ => bySupport

def ceilingAt (n : Nat) : Ordinal → Option Ordinal := n.rec (fun _ => none) fun _ => ceilingStep

/-- The greatest argument of ϑ̄ on the way from `s` down through its supports. `s` is in H_t(x) for
every `t` from there on. Unlike `inHAt` it does not depend on `t`, which changes at each cut. -/
def ceiling (s : Ordinal) : Option Ordinal := ceilingAt depth s

def isAtMost (t : Ordinal) (c : Option Ordinal) : Bool := c.rec false (le · t)

theorem isAtMost_higher {t : Ordinal} {c d : Option Ordinal} (h : isAtMost t (higher c d) = true) :
    isAtMost t c = true ∧ isAtMost t d = true := by
  match c, d with
  | none, _ | some _, none => cases h
  | some c, some d => simpa [isAtMost, higher, Ordinal.max_le] using h

theorem isAtMost_all {t : Ordinal} {f : Ordinal → Option Ordinal} {x : List Ordinal}
    (h : isAtMost t (ceilingOfAll f x) = true) : ∀ s ∈ x, isAtMost t (f s) = true := by
  induction x with
  | nil => nofun
  | cons s x ih => exact List.forall_mem_cons.2 ((isAtMost_higher h).imp id ih)

theorem inH_of_ceilingAt {t s : Ordinal} {x : List Ordinal} {n : Nat}
    (h : isAtMost t (ceilingAt n s) = true) : Bachmann.inH t x s = true := by
  induction n generalizing s with
  | zero => cases h
  | succ n ih =>
    have bySupport (h : isAtMost t (ceilingOfAll (ceilingAt n) (supp s).get) = true) :
        Bachmann.inH t x s = true := by
      rw [supp_eq] at h
      rw [inH_eq_all, List.all_eq_true]
      exact fun γ m => ih (isAtMost_all h γ m)
    cases s with
    | thetabar r =>
      obtain ⟨low, inner⟩ := isAtMost_higher (c := some r) (d := ceilingAt n r) h
      have : r ≤ t := by simpa [isAtMost] using low
      simp [inH_thetabar, this, ih inner]
    | _ => exact bySupport h

def inH (t : Ordinal) (x : List Ordinal) (s : Ordinal) : Bool :=
  either (isAtMost t (ceiling s)) (inHAt t x depth s)

@[simp] theorem inH_eq (t : Ordinal) (x : List Ordinal) : inH t x = Bachmann.inH t x := by
  funext s
  rw [inH, either_eq, inHAt_eq]
  exact Bool.or_eq_right_iff_imp.2 inH_of_ceilingAt

def allInH (t : Ordinal) (x y : List Ordinal) : Bool :=
  either (isAtMost t (ceilingOfAll ceiling y)) (all (inH t x) y)

@[simp] theorem allInH_eq (t : Ordinal) (x y : List Ordinal) :
    allInH t x y = y.all (Bachmann.inH t x) := by
  rw [allInH, either_eq, all_eq, inH_eq]
  exact Bool.or_eq_right_iff_imp.2 fun h =>
    List.all_eq_true.2 fun s m => inH_of_ceilingAt (isAtMost_all h s m)

end Bachmann.Check
