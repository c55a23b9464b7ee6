package softcluster.release;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Params;
import org.junit.jupiter.api.Test;
import softcluster.Main;
import softcluster.local.LocalClustering;
import softcluster.local.LocalModel;
import softcluster.ml.FuzzyClustering;
import softcluster.ml.FuzzyClusteringEvaluator;
import softcluster.ml.FuzzyClusteringModel;
import softcluster.ml.FuzzyClusteringParams;
import softcluster.ml.FuzzyClusteringSummary;
import softcluster.testing.Released;

/** Programs that were compiled against a release still link, and find the same params. */
class JavaApiTest {
  private static final List<Class<?>> PUBLIC =
      List.of(
          Main.class,
          FuzzyClustering.class,
          FuzzyClusteringModel.class,
          FuzzyClusteringSummary.class,
          FuzzyClusteringEvaluator.class,
          FuzzyClusteringParams.class,
          LocalClustering.class,
          LocalModel.class);

  @Test
  void everySignatureIsKept() throws IOException {
    Released.assertKept(
        "java-api.txt",
        PUBLIC.stream()
            .flatMap(
                type ->
                    Stream.of(supertypes(type), constructors(type), methods(type))
                        .flatMap(facts -> facts)
                        .map(fact -> type.getSimpleName() + " " + fact)));
  }

  @Test
  void everyParamKeepsItsTypeAndDefault() throws IOException {
    Released.assertKept(
        "params.txt",
        Stream.<Params>of(new FuzzyClustering(), new FuzzyClusteringEvaluator())
            .flatMap(
                stage ->
                    Stream.of(stage.params())
                        .map(
                            param ->
                                String.join(
                                    " ",
                                    stage.getClass().getSimpleName(),
                                    param.name(),
                                    param.getClass().getSimpleName(),
                                    String.valueOf(stage.getDefault(param))))));
  }

  /**
   * A method may move to a superclass, so those are searched too. Spark's own methods are not ours
   * to keep.
   */
  private static Stream<String> methods(Class<?> type) {
    return ancestry(type)
        .filter(owner -> owner.getName().startsWith("softcluster."))
        .flatMap(owner -> Stream.of(owner.getDeclaredMethods()))
        .filter(method -> Modifier.isPublic(method.getModifiers()) && !method.isSynthetic())
        .map(JavaApiTest::describe);
  }

  private static String describe(Method method) {
    return (Modifier.isStatic(method.getModifiers()) ? "static " : "")
        + method.getGenericReturnType().getTypeName()
        + " "
        + method.getName()
        + parameters(method);
  }

  private static Stream<String> constructors(Class<?> type) {
    return Stream.of(type.getConstructors()).map(constructor -> "new" + parameters(constructor));
  }

  private static String parameters(Executable member) {
    return Stream.of(member.getGenericParameterTypes())
            .map(Type::getTypeName)
            .collect(Collectors.joining(", ", "(", member.isVarArgs() ? " varargs)" : ")"))
        + Stream.of(member.getExceptionTypes())
            .map(thrown -> " throws " + thrown.getName())
            .collect(Collectors.joining());
  }

  private static Stream<String> supertypes(Class<?> type) {
    return ancestry(type)
        .filter(parent -> Modifier.isPublic(parent.getModifiers()))
        .map(parent -> "is " + parent.getName());
  }

  private static Stream<Class<?>> ancestry(Class<?> type) {
    return Stream.concat(
        Stream.of(type),
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
            .flatMap(JavaApiTest::ancestry));
  }
}
