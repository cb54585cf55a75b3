from django.urls import path

from payments.dunning import ladder_views, views

urlpatterns = [
    path("dunning/", ladder_views.coming, name="dunning"),
    path("dunning/ladder/", ladder_views.ladder, name="ladder"),
    path("dunning/ladder/start/", ladder_views.start, name="start-ladder"),
    path("dunning/ladder/on/", ladder_views.turn_on, name="ladder-on"),
    path("dunning/ladder/off/", ladder_views.turn_off, name="ladder-off"),
    path("dunning/ladder/new/", ladder_views.new_step, name="new-step"),
    path("dunning/ladder/<int:pk>/", ladder_views.edit_step, name="edit-step"),
    path("dunning/ladder/<int:pk>/delete/", ladder_views.delete_step, name="delete-step"),
    path("dunning/holds/", views.holds, name="holds"),
    path("dunning/holds/exempt/", views.exempt, name="exempt"),
    path("dunning/holds/promise/", views.promise, name="promise"),
    path("dunning/holds/<int:pk>/release/", views.release, name="release-hold"),
    path("invoices/<int:pk>/dispute/", views.dispute, name="dispute"),
    path("dunning/history/", views.history, name="dunning-history"),
    path("dunning/history/<int:pk>/", views.action, name="dunning-action"),
]
