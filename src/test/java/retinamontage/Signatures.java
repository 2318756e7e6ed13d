package retinamontage;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scijava.Context;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;
import org.scijava.module.ModuleItem;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import retinamontage.cli.Main;

/**
 * What programs, shell scripts and macros can rely on, one fact on each line, so that an addition
 * only adds lines. At a release, the output of {@link #main} replaces {@code released-api.txt}.
 */
final class Signatures {
  static final String ABSTRACT = " must implement ";
  static final String REQUIRED = " requires ";

  private static final String PREFIX = "retinamontage.";

  /** The API beside the package workflow. What their members name is API too. */
  private static final List<String> ROOTS =
      List.of(
          "core.InputException",
          "core.NoMatchException",
          "matching.DeformableMatcher",
          "matching.SimplicialMatcher",
          "surface.Lifting");

  private final SortedSet<String> lines = new TreeSet<>();
  private final Set<JavaClass> visited = new HashSet<>();

  private Signatures() {}

  public static void main(String[] args) throws ReflectiveOperationException {
    current().forEach(System.out::println);
  }

  static SortedSet<String> current() throws ReflectiveOperationException {
    Signatures signatures = new Signatures();
    signatures.addJavaApi();
    signatures.addCommandLine();
    signatures.addFijiCommands();
    return signatures.lines;
  }

  private void add(String line) {
    lines.add(line.replace(PREFIX, "").replace("java.lang.", ""));
  }

  private void addJavaApi() {
    JavaClasses main =
        new ClassFileImporter()
            .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());
    main.getPackage(PREFIX + "workflow").getClasses().forEach(this::visit);
    ROOTS.forEach(name -> visit(main.get(PREFIX + name)));
    // No signature names the surfaces, but a caller of the matchers has to construct one.
    main.get(PREFIX + "surface.Surface").getAllSubclasses().forEach(this::visit);
  }

  private void visit(JavaClass type) {
    if (!type.getName().startsWith(PREFIX)
        || !Modifier.isPublic(type.reflect().getModifiers())
        || !visited.add(type)) {
      return;
    }
    addType(type.reflect());
    type.getAllClassesSelfIsAssignableTo().forEach(this::visit);
    type.getAllMembers().stream()
        .filter(member -> member.getOwner().getName().startsWith(PREFIX))
        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
        .flatMap(member -> member.getAllInvolvedRawTypes().stream())
        .forEach(this::visit);
  }

  /** Inherited members count as the type's own, so that they may move to a supertype. */
  private void addType(Class<?> type) {
    String name = "java " + type.getName();
    add(name + (type.isInterface() ? " interface" : " class"));
    if (!Modifier.isFinal(type.getModifiers()) && !type.isEnum()) {
      add(name + " extensible");
    }
    for (Constructor<?> constructor : type.getConstructors()) {
      add(name + " new" + parameters(constructor));
    }
    for (Field field : type.getFields()) {
      add(name + member(field) + ": " + field.getGenericType().getTypeName());
      if (!Modifier.isFinal(field.getModifiers())) {
        add(name + member(field) + " writable");
      }
    }
    for (Class<?> parent : withSupertypes(type)) {
      if (parent != type && parent != Object.class && Modifier.isPublic(parent.getModifiers())) {
        add(name + " is a " + parent.getName());
      }
      if (parent.getName().startsWith(PREFIX)) {
        Arrays.stream(parent.getDeclaredMethods())
            .filter(Signatures::isCallable)
            .forEach(method -> add(name + signature(method)));
      }
    }
    Arrays.stream(type.getMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .forEach(method -> add(name + ABSTRACT + signature(method).trim()));
  }

  /** Every object has equals, hashCode and toString, whether its class declares them or not. */
  private static boolean isCallable(Method method) {
    return Modifier.isPublic(method.getModifiers())
        && !method.isSynthetic()
        && !Set.of("equals", "hashCode", "toString").contains(method.getName());
  }

  private static Set<Class<?>> withSupertypes(Class<?> type) {
    Set<Class<?>> types = new LinkedHashSet<>(List.of(type));
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
        .filter(parent -> !parent.getName().startsWith("java.lang.constant."))
        .forEach(parent -> types.addAll(withSupertypes(parent)));
    return types;
  }

  private static String member(Member member) {
    return (Modifier.isStatic(member.getModifiers()) ? " static " : " ") + member.getName();
  }

  private static String signature(Method method) {
    return member(method) + parameters(method) + ": " + method.getGenericReturnType().getTypeName();
  }

  private static String parameters(Executable code) {
    Type[] thrown = code.getGenericExceptionTypes();
    return ("(" + names(code.getGenericParameterTypes()) + (code.isVarArgs() ? "...)" : ")"))
        + (thrown.length == 0 ? "" : " throws " + names(thrown));
  }

  private static String names(Type[] types) {
    return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }

  private void addCommandLine() throws ReflectiveOperationException {
    Method subcommands = Main.class.getDeclaredMethod("subcommands");
    subcommands.setAccessible(true);
    addArguments("cli retina-montage", new CommandLine(Main.class).getCommandSpec());
    ((Map<?, ?>) subcommands.invoke(null))
        .forEach(
            (name, command) ->
                addArguments(
                    "cli " + name,
                    new CommandLine(((Supplier<?>) command).get()).getCommandSpec()));
  }

  private void addArguments(String command, CommandSpec spec) {
    for (OptionSpec option : spec.options()) {
      for (String name : option.names()) {
        add(command + " " + name + (option.arity().max() == 0 ? "" : " VALUE"));
      }
      if (option.required()) {
        add(command + REQUIRED + option.longestName());
      }
    }
    for (PositionalParamSpec argument : spec.positionalParameters()) {
      String name = "argument " + argument.index().min();
      add(command + " " + name + (argument.isMultiValue() ? " and more" : ""));
      if (argument.required()) {
        add(command + REQUIRED + name);
      }
    }
  }

  private void addFijiCommands() {
    try (Context context = new Context(CommandService.class)) {
      for (CommandInfo command : context.service(CommandService.class).getCommands()) {
        if (command.getClassName().startsWith(PREFIX)) {
          String name = "fiji " + command.getClassName().replace(PREFIX + "fiji.", "");
          add(name + " menu " + command.getMenuPath().getMenuString());
          command.inputs().forEach(input -> addItem(name + " input ", input));
          command.outputs().forEach(output -> addItem(name + " output ", output));
        }
      }
    }
  }

  private void addItem(String prefix, ModuleItem<?> item) {
    add(prefix + item.getName() + ": " + item.getGenericType().getTypeName());
    if (item.getChoices() != null) {
      item.getChoices().forEach(choice -> add(prefix + item.getName() + " = " + choice));
    }
  }
}
