"""The loops of sieve.pl0, inside a function, where CPython's variables are fastest."""


def count_primes(limit: int) -> int:
    count, candidate = 0, 2
    while candidate < limit:
        prime, divisor = 1, 2
        while divisor * divisor <= candidate:
            if candidate % divisor == 0:
                prime, divisor = 0, candidate
            divisor = divisor + 1
        count = count + prime
        candidate = candidate + 1
    return count


print(count_primes(200000))
