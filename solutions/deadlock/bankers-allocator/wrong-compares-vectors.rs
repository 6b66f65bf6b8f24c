//! `<=` on two `Vec`s goes by the first kind in which they differ, and not by all.
//! fails: wrong-result; keeps some marks

use machine::sync::{Condvar, Mutex};

use crate::Allocator;

struct Client {
    held: Vec<usize>,
    /// The rest of its claim.
    need: Vec<usize>,
}

struct Books {
    free: Vec<usize>,
    clients: Vec<Client>,
}

pub struct BankersAllocator {
    books: Mutex<Books>,
    released: Condvar,
}

impl Allocator for BankersAllocator {
    fn new(units: &[usize], claims: &[Vec<usize>]) -> Self {
        let client = |claim: &Vec<usize>| Client {
            held: vec![0; units.len()],
            need: claim.clone(),
        };
        let books = Books {
            free: units.to_vec(),
            clients: claims.iter().map(client).collect(),
        };
        Self {
            books: Mutex::new(books),
            released: Condvar::new(),
        }
    }

    fn request(&self, client: usize, amounts: &[usize]) {
        let mut books = self.books.lock();
        while !books.try_lend(client, amounts) {
            books = self.released.wait(books);
        }
    }

    fn release(&self, client: usize, amounts: &[usize]) {
        self.books.lock().take_back(client, amounts);
        self.released.notify_all();
    }
}

impl Books {
    fn try_lend(&mut self, client: usize, amounts: &[usize]) -> bool {
        if !fits(amounts, &self.free) {
            return false;
        }
        self.lend(client, amounts);
        let is_safe = self.is_safe();
        if !is_safe {
            self.take_back(client, amounts);
        }
        is_safe
    }

    fn is_safe(&self) -> bool {
        let mut free = self.free.clone();
        let mut left: Vec<_> = self.clients.iter().collect();
        while let Some(next) = left.iter().position(|client| client.need <= free) {
            add(&mut free, &left.swap_remove(next).held);
        }
        left.is_empty()
    }

    fn lend(&mut self, client: usize, amounts: &[usize]) {
        subtract(&mut self.free, amounts);
        subtract(&mut self.clients[client].need, amounts);
        add(&mut self.clients[client].held, amounts);
    }

    fn take_back(&mut self, client: usize, amounts: &[usize]) {
        add(&mut self.free, amounts);
        add(&mut self.clients[client].need, amounts);
        subtract(&mut self.clients[client].held, amounts);
    }
}

fn fits(amounts: &[usize], free: &[usize]) -> bool {
    amounts
        .iter()
        .zip(free)
        .all(|(amount, free)| amount <= free)
}

fn add(totals: &mut [usize], amounts: &[usize]) {
    for (total, amount) in totals.iter_mut().zip(amounts) {
        *total += amount;
    }
}

fn subtract(totals: &mut [usize], amounts: &[usize]) {
    for (total, amount) in totals.iter_mut().zip(amounts) {
        *total -= amount;
    }
}
