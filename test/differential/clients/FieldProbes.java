import java.util.List;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;

/** Every way to read or write one field. */
record FieldProbes(Site site, VariableElement field, List<Probe> probes) {
  void reads() {
    ResultUses uses = new ResultUses(site);
    add(new Site.Code(uses.keep(access(), type())));
    boolean leaks = !site.surface().canName(type(), false) && !isStatic() && site.subclass() == null;
    uses.others(leaks ? site.expressions().instance(site.type()) + "." + field : access(), type()).forEach(this::add);
  }

  void allUses() {
    reads();
    Expressions expressions = site.expressions();
    if (!Model.has(field, Modifier.FINAL)) {
      for (String value : Surface.concat(List.of(expressions.of(type())), expressions.convertibleTo(type()))) {
        add(new Site.Code(access() + " = " + value + ";"));
      }
    }
    if (field.getKind() == ElementKind.ENUM_CONSTANT) {
      add(new Site.Code("switch (it) { case " + field + ": default: }"));
    }
    if (isStatic()) asConstant(access());
  }

  /** By its simple name, even an instance field can be a constant. */
  void inheritedUses() {
    add(new Site.Code("it.read();", "void read() { " + new ResultUses(site).keep(field.toString(), type()) + " }"));
    asConstant(field.toString());
  }

  private void asConstant(String name) {
    if (field.getConstantValue() == null) return;
    String mark = "@interface Mark { " + site.surface().write(type()) + " value(); }";
    add(new Site.Code("", mark + " void marked() { @Mark(" + name + ") int local; }"));
  }

  private boolean isStatic() {
    return Model.has(field, Modifier.STATIC);
  }

  private String access() {
    return (isStatic() ? site.qualifier() : "it") + "." + field;
  }

  private TypeMirror type() {
    return site.model().types().asMemberOf(site.type(), field);
  }

  private void add(Site.Code code) {
    probes.add(new Probe(site.probe(code), code.call()));
  }
}
