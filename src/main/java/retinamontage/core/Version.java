package retinamontage.core;

import java.util.Optional;

/** The version of this program, which its results record. */
public final class Version {
  /** Such as "0.2.0". Classes that are run outside a jar have no manifest to tell it. */
  public static final String NUMBER =
      Optional.ofNullable(Version.class.getPackage().getImplementationVersion())
          .orElse("(unpackaged)");

  /** The member that holds it in a JSON file. */
  public static final String MEMBER = "programVersion";

  private Version() {}
}
