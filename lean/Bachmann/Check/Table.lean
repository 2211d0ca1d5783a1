module
public import Bachmann.Check.Value

/-!
# Looking up a list by a hash

Nothing is proved of the hash. A poor one costs time, and what is found is still an entry of the list.
-/

@[expose] public noncomputable section
namespace Bachmann.Check

variable {α : Type}

structure Entry (α : Type) where
  index : Nat
  item : α

def numbered (l : List α) : Nat → Value (List (Entry α)) :=
  l.rec (fun _ => ⟨[]⟩) fun a _ rest n => (literal n.succ).rec fun m => cons ⟨n, a⟩ (rest m)

theorem numbered_eq (l : List α) (n : Nat) : (numbered l n).get = (l.zipIdx n).map fun p => ⟨p.2, p.1⟩ := by
  induction l generalizing n with
  | nil => rfl
  | cons a l ih => exact congrArg (_ :: ·) (ih (n + 1))

/-- The entries whose hash ends in the given binary digits. The kernel remembers each bucket. -/
def bucket (hash : α → Nat) (l : List α) (digits : Nat) : Nat → Value (List (Entry α)) :=
  digits.rec (fun _ => numbered l 0) fun i wider h =>
    (literal (Nat.mod h (Nat.pow 2 i))).rec fun low =>
      (wider low).rec (select fun e => Nat.beq (Nat.mod (hash e.item) (Nat.pow 2 i.succ)) h)

theorem bucket_sound {hash : α → Nat} {l : List α} {digits h : Nat} {e : Entry α}
    (m : e ∈ (bucket hash l digits h).get) : l[e.index]? = some e.item := by
  induction digits generalizing h with
  | zero =>
    obtain ⟨p, k, rfl⟩ := List.mem_map.1 (numbered_eq l 0 ▸ m)
    exact List.mem_zipIdx_iff_getElem?.1 k
  | succ i ih =>
    change e ∈ (select _ (bucket hash l i _).get).get at m
    rw [select_eq] at m
    exact ih (List.mem_filter.1 m).1

/-- An entry with the hash `h` that passes `p`. -/
def find (hash : α → Nat) (l : List α) (h : Nat) (p : α → Bool) : Option (Entry α) :=
  (literal (Nat.mod h 64)).rec fun low => (bucket hash l 6 low).rec <|
    List.rec none fun e _ rest => (both (Nat.beq (hash e.item) h) (p e.item)).rec rest (some e)

theorem find_sound {hash : α → Nat} {l : List α} {h : Nat} {p : α → Bool} {e : Entry α}
    (found : find hash l h p = some e) : l[e.index]? = some e.item ∧ p e.item = true := by
  have sound (e : Entry α) := @bucket_sound α hash l 6 (Nat.mod h 64) e
  simp only [find, literal_eq, bool_rec] at found
  generalize (bucket hash l 6 (Nat.mod h 64)).get = entries at found sound
  induction entries with
  | nil => cases found
  | cons first _ ih =>
    dsimp only at found
    split at found
    next passes => cases found; exact ⟨sound _ (.head _), (both_true passes).2⟩
    next => exact ih found fun e m => sound e (.tail _ m)

end Bachmann.Check
