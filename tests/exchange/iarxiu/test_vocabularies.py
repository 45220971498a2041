import pytest
from lxml import etree

from exchange.iarxiu.fields import InstantField, NumberField, fitted
from exchange.iarxiu.profile import IARXIU
from exchange.iarxiu.vocabularies import SIGNATURE, VOCABULARIES

XS = {"xs": "http://www.w3.org/2001/XMLSchema"}


@pytest.mark.parametrize("vocabulary", VOCABULARIES.values(), ids=VOCABULARIES)
def test_a_vocabulary_is_declared_as_its_schema_has_it(shared, vocabulary):
    schema = etree.parse(shared / f"schemas/iarxiu/{vocabulary.name}.xsd").getroot()
    published = []
    for element in schema.iterfind(".//xs:sequence/xs:element", XS):
        kind = element.get("type")
        holder = [element, *schema.iterfind(f"xs:simpleType[@name='{kind}']", XS)][-1]
        choices = tuple(holder.xpath(".//xs:enumeration/@value", namespaces=XS))
        obligatory = element.get("minOccurs") != "0"
        published.append((element.get("name"), obligatory, choices or kind))
    kinds = {InstantField: "xs:dateTime", NumberField: "xs:nonNegativeInteger"}
    assert published == [
        (one.name, one in vocabulary.obligatory, one.choices or kinds.get(type(one), "xs:string"))
        for one in vocabulary.fields
    ]
    assert vocabulary.namespace == schema.get("targetNamespace")
    assert vocabulary.root == schema.find("xs:element", XS).get("name")


def test_every_descriptive_element_can_be_entered_and_every_choice_reads_as_itself():
    described = (one for one in VOCABULARIES.values() if one is not SIGNATURE)
    assert {name for one in described for name in one.named} == IARXIU.fields.keys()
    for field in (*IARXIU.fields.values(), *SIGNATURE.fields):
        assert tuple(fitted(field, choice) for choice in field.choices) == field.choices
