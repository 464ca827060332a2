import java.util.Arrays;
import java.util.Random;
import org.bouncycastle.crypto.*;
import org.bouncycastle.crypto.digests.*;
import org.bouncycastle.crypto.engines.*;
import org.bouncycastle.crypto.generators.PKCS5S2ParametersGenerator;
import org.bouncycastle.crypto.macs.*;
import org.bouncycastle.crypto.modes.*;
import org.bouncycastle.crypto.paddings.PaddedBufferedBlockCipher;
import org.bouncycastle.crypto.params.*;
import org.bouncycastle.util.encoders.Base64;
import org.bouncycastle.util.encoders.Hex;

/** The digests, MACs and ciphers of Bouncy Castle's own interface. */
@SuppressWarnings("deprecation")
public class BouncyCastle {
    static final byte[] MESSAGE = bytes(333);

    static byte[] bytes(int count) {
        byte[] bytes = new byte[count];
        new Random(count).nextBytes(bytes);
        return bytes;
    }

    static KeyParameter key(int length) {
        return new KeyParameter(bytes(length));
    }

    static void print(String name, byte[] result) {
        System.out.println(name + " " + Hex.toHexString(result));
    }

    static void digests() {
        Digest[] all = {
            new MD5Digest(), new SHA1Digest(), new SHA256Digest(), new SHA512Digest(),
            new SHA3Digest(256), new SHAKEDigest(128), new RIPEMD160Digest(), new TigerDigest(),
            new WhirlpoolDigest(), new Blake2bDigest(), new Blake2sDigest(), new SM3Digest(),
            new SkeinDigest(256, 256), new GOST3411Digest(), new Blake3Digest()
        };
        for (Digest digest : all) {
            byte[] result = new byte[digest.getDigestSize()];
            digest.update(MESSAGE, 0, MESSAGE.length);
            digest.doFinal(result, 0);
            print(digest.getAlgorithmName(), result);
        }
    }

    static void macs() {
        Mac[] all = {new HMac(new SHA256Digest()), new CMac(new AESEngine()), new Poly1305()};
        for (Mac mac : all) {
            byte[] result = new byte[mac.getMacSize()];
            mac.init(key(32));
            mac.update(MESSAGE, 0, MESSAGE.length);
            mac.doFinal(result, 0);
            print(mac.getAlgorithmName(), result);
        }
        PBEParametersGenerator generator = new PKCS5S2ParametersGenerator(new SHA1Digest());
        generator.init(bytes(9), bytes(8), 20);
        print("PBKDF2", ((KeyParameter) generator.generateDerivedParameters(128)).getKey());
    }

    static byte[] chain(BlockCipher engine, boolean encrypt, byte[] input) throws CryptoException {
        BufferedBlockCipher cipher = new PaddedBufferedBlockCipher(new CBCBlockCipher(engine));
        cipher.init(encrypt, new ParametersWithIV(key(16), bytes(engine.getBlockSize())));
        byte[] output = new byte[cipher.getOutputSize(input.length)];
        int length = cipher.processBytes(input, 0, input.length, output, 0);
        return Arrays.copyOf(output, length + cipher.doFinal(output, length));
    }

    static void blockCiphers() throws CryptoException {
        BlockCipher[] all = {
            new AESEngine(), new AESLightEngine(), new DESedeEngine(), new BlowfishEngine(),
            new TwofishEngine(), new SerpentEngine(), new CamelliaEngine(), new IDEAEngine(),
            new CAST5Engine(), new SM4Engine(), new XTEAEngine(), new RC6Engine()
        };
        for (BlockCipher engine : all) {
            byte[] secret = chain(engine, true, MESSAGE);
            print(engine.getAlgorithmName(), secret);
            System.out.println(Arrays.equals(chain(engine, false, secret), MESSAGE));
        }
    }

    static void streamCiphers() {
        StreamCipher[] all = {new ChaChaEngine(), new Salsa20Engine(), new RC4Engine()};
        for (StreamCipher cipher : all) {
            byte[] secret = new byte[MESSAGE.length];
            boolean plain = cipher instanceof RC4Engine;
            cipher.init(true, plain ? key(32) : new ParametersWithIV(key(32), bytes(8)));
            cipher.processBytes(MESSAGE, 0, MESSAGE.length, secret, 0);
            print(cipher.getAlgorithmName(), secret);
        }
    }

    static byte[] seal(AEADCipher cipher, boolean encrypt, byte[] input) throws CryptoException {
        cipher.init(encrypt, new AEADParameters(key(32), 128, bytes(12), bytes(5)));
        byte[] output = new byte[cipher.getOutputSize(input.length)];
        cipher.doFinal(output, cipher.processBytes(input, 0, input.length, output, 0));
        return output;
    }

    static void authenticatedCiphers() throws CryptoException {
        AEADCipher[] all = {
            new GCMBlockCipher(new AESEngine()),
            new CCMBlockCipher(new AESEngine()),
            new ChaCha20Poly1305()
        };
        for (AEADCipher cipher : all) {
            byte[] secret = seal(cipher, true, MESSAGE);
            System.out.println(Base64.toBase64String(secret));
            secret[0] ^= 1;
            try {
                print("forged", seal(cipher, false, secret));
            } catch (InvalidCipherTextException refused) {
                System.out.println(refused);
            }
        }
    }

    public static void main(String[] arguments) throws CryptoException {
        digests();
        macs();
        blockCiphers();
        streamCiphers();
        authenticatedCiphers();
    }
}
