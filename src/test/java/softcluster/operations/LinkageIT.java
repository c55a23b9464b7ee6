package softcluster.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.invoke.MethodType;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.xbean.asm9.ClassReader;
import org.apache.xbean.asm9.ClassVisitor;
import org.apache.xbean.asm9.Handle;
import org.apache.xbean.asm9.MethodVisitor;
import org.apache.xbean.asm9.Opcodes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Each Spark ships its own versions of Scala, Jackson, Hadoop and Commons. Every method that the
 * jar calls must be in all of them, also on paths that no test takes there.
 */
@Tag("cluster")
class LinkageIT {
  /** The compiler checks arrays and the JDK. OSGi and ICU are used only where they are present. */
  private static final String EXEMPT = "(\\[|java/|jdk/|org/osgi/|com/ibm/icu/).*";

  private record Call(String owner, String name, String descriptor) {}

  @ParameterizedTest
  @EnumSource(Distribution.class)
  void everyMethodThatTheJarCallsExists(Distribution spark) throws Exception {
    List<URL> classPath = new ArrayList<>();
    Path jars = spark.home().resolve("jars");
    for (String jar : Results.names(jars)) {
      classPath.add(jars.resolve(jar).toUri().toURL());
    }
    classPath.add(Child.JAR.toUri().toURL());
    try (var loader =
        new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Set<Call> calls = callsInTheJar();
      assertThat(calls).anyMatch(call -> call.owner.startsWith("org/apache/spark/"));
      assertThat(calls.stream().filter(call -> !exists(call, loader))).isEmpty();
    }
  }

  private static Set<Call> callsInTheJar() throws IOException {
    Set<Call> calls = new LinkedHashSet<>();
    var collector =
        new MethodVisitor(Opcodes.ASM9) {
          @Override
          public void visitMethodInsn(
              int opcode, String owner, String name, String descriptor, boolean isInterface) {
            calls.add(new Call(owner, name, descriptor));
          }

          @Override
          public void visitInvokeDynamicInsn(
              String name, String descriptor, Handle bootstrap, Object... arguments) {
            for (Object argument : arguments) {
              if (argument instanceof Handle method && method.getTag() >= Opcodes.H_INVOKEVIRTUAL) {
                calls.add(new Call(method.getOwner(), method.getName(), method.getDesc()));
              }
            }
          }
        };
    var methods =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            return collector;
          }
        };
    try (var jar = new ZipFile(Child.JAR.toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().endsWith(".class")) {
          new ClassReader(jar.getInputStream(entry)).accept(methods, 0);
        }
      }
    }
    calls.removeIf(call -> call.owner.matches(EXEMPT));
    return calls;
  }

  private static boolean exists(Call call, ClassLoader loader) {
    try {
      Class<?> owner = Class.forName(call.owner.replace('/', '.'), false, loader);
      MethodType type = MethodType.fromMethodDescriptorString(call.descriptor, loader);
      return call.name.equals("<init>")
          ? Arrays.stream(owner.getDeclaredConstructors())
              .anyMatch(
                  constructor ->
                      Arrays.equals(constructor.getParameterTypes(), type.parameterArray()))
          : has(owner, call.name, type);
    } catch (ClassNotFoundException | TypeNotPresentException | LinkageError e) {
      return false;
    }
  }

  private static boolean has(Class<?> owner, String name, MethodType type) {
    return Arrays.stream(owner.getDeclaredMethods())
            .anyMatch(
                method ->
                    method.getName().equals(name)
                        && MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                            .equals(type))
        || Stream.concat(
                Stream.ofNullable(owner.isInterface() ? Object.class : owner.getSuperclass()),
                Arrays.stream(owner.getInterfaces()))
            .anyMatch(parent -> has(parent, name, type));
  }
}
