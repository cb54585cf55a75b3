from console.verify.models import BooksCheck

__all__ = ["BooksCheck"]
