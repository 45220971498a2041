"""Reading, changing and deleting one small object, such as a term or a chart entry."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar, Generic, TypeVar

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import Role
from api.conventions.conditions import check_match
from api.conventions.endpoint import Endpoint, written
from api.conventions.inputs import Input, Shape
from api.conventions.openapi import IF_MATCH
from descriptions.actions.recovery import long_change_set
from history.database import write_lock
from history.models import Action, ChangeSet, Tracked

Item = TypeVar("Item", bound=Tracked)


class OneItem(Endpoint, ABC, Generic[Item]):
    """What a PUT or a PATCH leaves out stays as it is."""

    readers, writers = Role.READER, Role.ADMINISTRATOR
    change: ClassVar[Action]
    shape: ClassVar[type[Shape]]
    takes: ClassVar[type[Input]]

    @abstractmethod
    def rows(self) -> QuerySet[Item]: ...

    @abstractmethod
    def save(self, item: Item, sent: dict[str, Any], within: ChangeSet) -> None: ...

    @abstractmethod
    def remove(self, item: Item) -> ChangeSet: ...

    def get(self, request: Request, id: int) -> Response:
        return Response(self.shape(self._find(id)).data)

    def put(self, request: Request, id: int) -> Response:
        return self._update(id, self.takes.read(request.data))

    def patch(self, request: Request, id: int) -> Response:
        return self._update(id, self.takes.read(request.data, partial=True))

    def delete(self, request: Request, id: int) -> Response:
        with write_lock():
            return written(None, self.remove(self._unchanged(id)))

    def _update(self, pk: int, sent: dict[str, Any]) -> Response:
        # A new name then reaches its cards in short transactions, once the lock is let go.
        with (
            long_change_set(self.change, self.user, str(self._find(pk))) as changeset,
            write_lock(),
        ):
            self.save(self._unchanged(pk), sent, changeset)
        return written(self.shape(self._find(pk)).data, changeset)

    def _find(self, pk: int) -> Item:
        return get_object_or_404(self.rows(), pk=pk)

    def _unchanged(self, pk: int) -> Item:
        item = self._find(pk)
        check_match(self.request, self.shape(item).data)
        return item


def described_as(noun: str, shape: type[Shape], takes: type[Input]) -> Any:
    """A class decorator that gives a OneItem its four operations in the schema."""
    name = noun.split()[-1]

    def operation(verb: str, **more: Any) -> Any:
        summary = f"{verb.capitalize()} {noun}"
        return extend_schema(operation_id=f"{verb}_{name}", summary=summary, **more)

    return extend_schema_view(
        get=operation("read", responses=shape),
        put=operation("replace", parameters=[IF_MATCH], request=takes, responses=shape),
        patch=operation("edit", parameters=[IF_MATCH], request=takes, responses=shape),
        delete=operation("delete", parameters=[IF_MATCH], responses={204: None}),
    )
