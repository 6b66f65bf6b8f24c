//! Whoever gives units back grants the waiting requests itself, the highest client first.

use machine::sync::{Condvar, Mutex};

use crate::Allocator;

struct Client {
    held: Vec<usize>,
    /// The rest of its claim.
    need: Vec<usize>,
    asks: Option<Vec<usize>>,
}

struct Books {
    free: Vec<usize>,
    clients: Vec<Client>,
}

pub struct BankersAllocator {
    books: Mutex<Books>,
    granted: Vec<Condvar>,
}

impl Allocator for BankersAllocator {
    fn new(units: &[usize], claims: &[Vec<usize>]) -> Self {
        let client = |claim: &Vec<usize>| Client {
            held: vec![0; units.len()],
            need: claim.clone(),
            asks: None,
        };
        let books = Books {
            free: units.to_vec(),
            clients: claims.iter().map(client).collect(),
        };
        Self {
            books: Mutex::new(books),
            granted: claims.iter().map(|_| Condvar::new()).collect(),
        }
    }

    fn request(&self, client: usize, amounts: &[usize]) {
        let mut books = self.books.lock();
        if books.try_lend(client, amounts) {
            return;
        }
        books.clients[client].asks = Some(amounts.to_vec());
        while books.clients[client].asks.is_some() {
            books = self.granted[client].wait(books);
        }
    }

    fn release(&self, client: usize, amounts: &[usize]) {
        let mut books = self.books.lock();
        books.take_back(client, amounts);
        for waiter in (0..self.granted.len()).rev() {
            if let Some(asks) = books.clients[waiter].asks.clone()
                && books.try_lend(waiter, &asks)
            {
                books.clients[waiter].asks = None;
                self.granted[waiter].notify_one();
            }
        }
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
        while let Some(next) = left.iter().position(|client| fits(&client.need, &free)) {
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
