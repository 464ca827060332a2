package workloads.crypto;

import workloads.common.Arguments;
import workloads.common.Backlog;
import workloads.common.Bytes;
import workloads.common.Check;
import workloads.common.Checksum;
import workloads.common.Rng;

/**
 * Sends messages, each under a key from a toy Diffie-Hellman exchange, encrypted with AES and
 * authenticated with HMAC-SHA-256. They wait in a queue before the receiver answers.
 */
public final class Crypto implements Backlog.Item {
    private static final int MODULUS = Integer.MAX_VALUE;
    private static final int GENERATOR = 7;

    private final byte[] counter = new byte[Aes.BLOCK];
    private final byte[] receiverKey;
    private final Aes senderCipher;
    private final Aes receiverCipher;
    private final byte[] plaintext;
    private final byte[] ciphertext;
    private final byte[] tag;

    private Crypto(Rng rng) {
        int senderSecret = 2 + rng.below(0xffff);
        int receiverSecret = 2 + rng.below(0xffff);
        byte[] senderKey = sharedKey(modPow(GENERATOR, receiverSecret, MODULUS), senderSecret);
        receiverKey = sharedKey(modPow(GENERATOR, senderSecret, MODULUS), receiverSecret);
        senderCipher = new Aes(senderKey);
        receiverCipher = new Aes(receiverKey);

        Bytes.putInt(counter, 0, rng.below(MODULUS));
        plaintext = Bytes.ascii("pay " + rng.below(10000) + " to " + rng.word());
        ciphertext = senderCipher.counterMode(counter, plaintext);
        tag = Sha256.hmac(senderKey, ciphertext);
    }

    private static int modPow(int base, int exponent, int modulus) {
        long result = 1;
        long square = base;
        for (int bits = exponent; bits != 0; bits >>>= 1) {
            if ((bits & 1) != 0) {
                result = result * square % modulus;
            }
            square = square * square % modulus;
        }
        return (int) result;
    }

    private static byte[] sharedKey(int peerPublic, int secret) {
        byte[] shared = new byte[4];
        Bytes.putInt(shared, 0, modPow(peerPublic, secret, MODULUS));
        return Sha256.digest(shared);
    }

    @Override
    public void finish(Checksum results) {
        Check.equal(tag, Sha256.hmac(receiverKey, ciphertext), "the tag of a message");
        Check.equal(plaintext, receiverCipher.counterMode(counter, ciphertext), "a message");
        byte[] receipt = receiverCipher.encrypt(tag);
        Check.equal(senderCipher.encrypt(tag), receipt, "the receipt for a message");
        results.add(receipt);
    }

    private static void checkVector(String source, String expected, byte[] actual) {
        Check.equal(expected, Bytes.hex(actual), source);
    }

    private static void checkPublishedVectors() {
        checkVector("FIPS 197 C.1", "69c4e0d86a7b0430d8cdb78070b4c55a",
                new Aes(Bytes.fromHex("000102030405060708090a0b0c0d0e0f"))
                        .encrypt(Bytes.fromHex("00112233445566778899aabbccddeeff")));
        checkVector("SP 800-38A F.5.1", "874d6191b620e3261bef6864990db6ce9806f66b",
                new Aes(Bytes.fromHex("2b7e151628aed2a6abf7158809cf4f3c")).counterMode(
                        Bytes.fromHex("f0f1f2f3f4f5f6f7f8f9fafbfcfdfeff"),
                        Bytes.fromHex("6bc1bee22e409f96e93d7e117393172aae2d8a57")));
        checkVector("SHA-256 of abc",
                "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
                Sha256.digest(Bytes.ascii("abc")));
        checkVector("RFC 4231 case 2",
                "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843",
                Sha256.hmac(Bytes.ascii("Jefe"), Bytes.ascii("what do ya want for nothing?")));
        // Park and Miller's check value for their "minimal standard" generator.
        Check.equal(1043618065, modPow(16807, 10000, MODULUS), "16807 to the power 10000");
    }

    public static void main(String[] args) {
        int messages = Arguments.size(args);
        checkPublishedVectors();
        Rng rng = new Rng(9);
        Backlog<Crypto> inTransit = Backlog.scaled(messages, 96);
        for (int i = 0; i < messages; i++) {
            inTransit.add(new Crypto(rng));
        }
        System.out.println(messages + " messages, " + inTransit.drain());
    }
}
